// Written against release 0.2.0, where this header alone gives `Spacing` its second meaning. It
// must compile and pass unedited.

#include "tandemcap/sequence/spacing.hpp"

int main() {
  const tandemcap::Spacing burst{.step = 1, .weight = 3};
  std::int64_t work = 0;
  const std::vector<tandemcap::Spacing> chosen =
      tandemcap::choose_spacings(std::vector<std::int64_t>{3, 3}, 11, 10, work);
  const bool kept = tandemcap::most_meetings(burst, {3, 3}, 11) == 1 && chosen.size() == 2;
  return kept ? 0 : 1;
}
