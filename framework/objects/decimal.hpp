// From text to a double, whatever the locale. libc++ before 20 has no std::from_chars for that.
#pragma once

#include <string_view>

namespace genielab::objects {

/// NaN unless all of the text is one number. Beyond the range of a double, infinity or zero.
double parse_decimal(std::string_view text, char decimal_mark = '.');

}  // namespace genielab::objects
