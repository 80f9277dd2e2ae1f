#include "io/read/text/xml_events.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <exception>
#include <memory>
#include <new>
#include <string>
#include <vector>

#include "io/strings.hpp"
#include "tandemcap/core/error.hpp"

namespace tandemcap::io {
namespace {

constexpr std::size_t most_xml_depth = 64;

std::string_view local_name(std::string_view name) { return name.substr(name.rfind(':') + 1); }

class XmlParser {
 public:
  XmlParser(const Document& document, XmlListener& listener)
      : document_(document), listener_(listener) {
    if (!expat_) throw std::bad_alloc();
    XML_SetUserData(expat_.get(), this);
    XML_SetElementHandler(expat_.get(), on_start, on_end);
    XML_SetCharacterDataHandler(expat_.get(), on_text);
    XML_SetStartDoctypeDeclHandler(expat_.get(), on_doctype);
  }

  void run() {
    const std::string& bytes = document_.bytes();
    const XML_Status status =
        XML_Parse(expat_.get(), bytes.data(), static_cast<int>(bytes.size()), XML_TRUE);
    if (failure_) std::rethrow_exception(failure_);
    if (status == XML_STATUS_OK) return;
    reject(fmt::format(
        "not valid XML: {}; save the file again, in the encoding that it declares or as UTF-8",
        XML_ErrorString(XML_GetErrorCode(expat_.get()))));
  }

 private:
  [[nodiscard]] XmlPlace place() const {
    return {XML_GetCurrentLineNumber(expat_.get()), XML_GetCurrentColumnNumber(expat_.get()) + 1};
  }
  [[noreturn]] void reject(const std::string& fault) const {
    throw InputError(fmt::format("{}: {}", place().in(document_), fault));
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
      if (self.texts_.size() == most_xml_depth) {
        self.reject(fmt::format(
            "elements are nested past the limit of {}; check that this is the right file",
            most_xml_depth));
      }
      self.texts_.emplace_back();
      self.listener_.open({local_name(name), attributes, self.place()});
    });
  }
  static void on_end(void* data, const char* name) {
    guarded(data, [&](XmlParser& self) {
      self.listener_.close(local_name(name), trimmed(self.texts_.back()));
      self.texts_.pop_back();
    });
  }
  static void on_text(void* data, const char* text, int length) {
    guarded(data, [&](XmlParser& self) {
      self.texts_.back().append(text, static_cast<std::size_t>(length));
    });
  }
  static void on_doctype(void* data, const char* /*name*/, const char* /*system*/,
                         const char* /*id*/, int has_declarations) {
    guarded(data, [&](XmlParser& self) {
      if (has_declarations == 0) return;
      self.reject(
          "the DOCTYPE has declarations of its own, and XML entities are not "
          "expanded; remove it, and write the values out");
    });
  }

  const Document& document_;
  XmlListener& listener_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> expat_{XML_ParserCreate(nullptr),
                                                                      XML_ParserFree};
  std::exception_ptr failure_;
  /// One for each element that is open.
  std::vector<std::string> texts_;
};

}  // namespace

std::string XmlPlace::in(const Document& document) const {
  return fmt::format("{}: line {}, column {}", document.origin(), line, column);
}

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
