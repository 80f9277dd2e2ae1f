#include "io/read/xml_events.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <memory>
#include <new>
#include <string>

#include "io/strings.hpp"

namespace tandemcap::io {
namespace {

constexpr int most_xml_depth = 64;

std::string_view local_name(std::string_view name) { return name.substr(name.rfind(':') + 1); }

class XmlParser {
 public:
  XmlParser(const Document& document, XmlListener& listener)
      : document_(document), listener_(listener), body_(trimmed(document.text())) {
    if (!expat_) throw std::bad_alloc();
    XML_SetUserData(expat_.get(), this);
    XML_SetElementHandler(expat_.get(), on_start, on_end);
    XML_SetCharacterDataHandler(expat_.get(), on_text);
    XML_SetStartDoctypeDeclHandler(expat_.get(), on_doctype);
  }

  void run() {
    const XML_Status status =
        XML_Parse(expat_.get(), body_.data(), static_cast<int>(body_.size()), XML_TRUE);
    if (failure_) std::rethrow_exception(failure_);
    if (status == XML_STATUS_OK) return;
    document_.reject_at(offset(), fmt::format("not valid XML: {}; save the file again",
                                              XML_ErrorString(XML_GetErrorCode(expat_.get()))));
  }

 private:
  [[nodiscard]] std::size_t offset() const {
    const auto index =
        std::clamp<XML_Index>(XML_GetCurrentByteIndex(expat_.get()), 0, std::ssize(body_));
    return static_cast<std::size_t>(body_.data() - document_.text().data() + index);
  }

  /// No exception may pass through expat, which is C.
  template <class Action>
  static void guarded(void* data, const Action& action) {
    XmlParser& self = *static_cast<XmlParser*>(data);
    if (self.failure_) return;
    try {
      action(self);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.expat_.get(), XML_FALSE);
    }
  }

  static void on_start(void* data, const char* name, const char** attributes) {
    guarded(data, [&](XmlParser& self) {
      if (++self.depth_ > most_xml_depth) {
        self.document_.reject_at(
            self.offset(),
            fmt::format(
                "elements are nested past the limit of {}; check that this is the right file",
                most_xml_depth));
      }
      self.text_.clear();
      self.listener_.open({local_name(name), attributes, self.offset()});
    });
  }
  static void on_end(void* data, const char* name) {
    guarded(data, [&](XmlParser& self) {
      --self.depth_;
      self.listener_.close(local_name(name), trimmed(self.text_));
      self.text_.clear();
    });
  }
  static void on_text(void* data, const char* text, int length) {
    guarded(data,
            [&](XmlParser& self) { self.text_.append(text, static_cast<std::size_t>(length)); });
  }
  static void on_doctype(void* data, const char* /*name*/, const char* /*system*/,
                         const char* /*id*/, int has_declarations) {
    guarded(data, [&](XmlParser& self) {
      if (has_declarations == 0) return;
      self.document_.reject_at(self.offset(),
                               "the DOCTYPE has declarations of its own, and XML entities are not "
                               "expanded; remove it, and write the values out");
    });
  }

  const Document& document_;
  XmlListener& listener_;
  std::string_view body_;
  /// The document is UTF-8 by now, whatever it declares.
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> expat_{XML_ParserCreate("UTF-8"),
                                                                      XML_ParserFree};
  std::exception_ptr failure_;
  std::string text_;
  int depth_ = 0;
};

}  // namespace

std::optional<std::string_view> XmlTag::attribute(std::string_view wanted) const {
  for (const char** entry = attributes; *entry != nullptr; entry += 2) {
    if (wanted == entry[0]) return entry[1];
  }
  return std::nullopt;
}

void parse_xml(const Document& document, XmlListener& listener) {
  XmlParser(document, listener).run();
}

}  // namespace tandemcap::io
