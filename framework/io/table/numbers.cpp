#include "io/table/numbers.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text.hpp"
#include "objects/decimal.hpp"

namespace genielab::io {
namespace {

bool take_prefix(std::string_view& text, std::string_view prefix) {
  const bool found = text.starts_with(prefix);
  text.remove_prefix(found ? prefix.size() : 0);
  return found;
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits(text.begin(), std::find_if_not(text.begin(), text.end(), is_digit));
  text.remove_prefix(digits.size());
  return digits;
}

/// The separator of thousands that the text starts with; empty if there is none.
std::string_view group_separator(std::string_view text, char mark) {
  for (const char* separator :
       {mark == '.' ? "," : ".", " ", "\u00a0", "\u202f", "\u2009", "'", "\u2019"}) {
    if (text.starts_with(separator)) {
      return separator;
    }
  }
  return {};
}

}  // namespace

Content content_of(std::string_view cell) {
  if (any_number(cell)) {
    return Content::number;
  }
  cell = trim(cell);
  if (cell.empty()) {
    return Content::empty;
  }
  const bool missing =
      is_one_of(cell, {"na", "n/a", "<na>", "nan", "-nan", "+nan", "null", "none", "?", ".", "-",
                       "\\n", "#n/a", "#div/0!", "#value!", "#num!", "#ref!", "#name?", "#null!"});
  return missing ? Content::missing : Content::text;
}

bool parse_plain_number(std::string_view text, char mark, double& value) {
  value = objects::parse_decimal(text, mark);
  return std::isfinite(value);
}

std::optional<bool> parse_boolean(std::string_view text) {
  if (text == "TRUE" || text == "True" || text == "true") {
    return true;
  }
  if (text == "FALSE" || text == "False" || text == "false") {
    return false;
  }
  return std::nullopt;
}

std::optional<Number> parse_number(std::string_view text, char mark) {
  Number number;
  if (parse_plain_number(text, mark, number.value)) {
    return number;
  }
  if (const std::optional<bool> truth = parse_boolean(text)) {
    return Number{*truth ? 1.0 : 0.0};
  }
  text = trim(text);
  const bool negative = take_prefix(text, "-") || take_prefix(text, "\u2212");
  if (!negative) {
    take_prefix(text, "+");
  }
  std::string plain(take_digits(text));
  const bool may_group = !plain.empty() && plain.size() <= 3 && plain[0] != '0';
  const std::string_view separator = may_group ? group_separator(text, mark) : "";
  while (!separator.empty() && take_prefix(text, separator)) {
    const std::string_view group = take_digits(text);
    if (group.size() != 3) {
      return std::nullopt;
    }
    plain += group;
    number.grouped = true;
  }
  plain += text;
  // Only with its sign, since "3D5" is more likely a name.
  for (const char* exponent : {"D+", "D-", "d+", "d-"}) {
    if (const std::size_t found = plain.find(exponent); found != std::string::npos) {
      plain[found] = 'e';
    }
  }
  number.value = objects::parse_decimal((negative ? "-" : "") + plain, mark);
  return std::isnan(number.value) || plain.starts_with('-') ? std::nullopt : std::optional(number);
}

std::optional<double> any_number(std::string_view text) {
  for (const char mark : {'.', ','}) {
    if (const std::optional<Number> number = parse_number(text, mark)) {
      return number->value;
    }
  }
  return std::nullopt;
}

bool is_fractional(std::string_view text) {
  const std::optional<double> number = any_number(text);
  return number && *number != std::floor(*number);
}

bool is_nearly_number(std::string_view cell) {
  for (const std::string_view unit : {"%", "$", "€", "£", "¥", "<", ">", "'", "(", ")", "-", ","}) {
    cell.remove_prefix(cell.starts_with(unit) ? unit.size() : 0);
    cell.remove_suffix(cell.ends_with(unit) ? unit.size() : 0);
  }
  const std::vector<std::string_view> words = split(trim(cell), ' ');
  return std::all_of(words.begin(), words.end(), is_number);
}

bool split_list(std::string_view cell, std::vector<std::string_view>& items) {
  items.clear();
  cell = trim(cell);
  if (cell.starts_with("array([") || cell.starts_with("tensor([")) {
    cell =
        cell.substr(0, cell.rfind(']') + 1).substr(std::min(cell.find('['), cell.rfind(']') + 1));
  }
  if (cell.starts_with("[[") && cell.ends_with("]]")) {
    cell = cell.substr(1, cell.size() - 2);  // a batch of one
  }
  cell.remove_prefix(cell.starts_with("c(") ? 1 : 0);
  const std::size_t bracket = cell.size() < 2 ? cell.npos : std::string_view("[({").find(cell[0]);
  const bool enclosed = bracket != cell.npos && cell.back() == "])}"[bracket];
  if (enclosed) {
    cell = cell.substr(1, cell.size() - 2);
  }
  const auto separates = [](char letter) {
    return letter == ',' || letter == ';' || letter == '|' || letter == '\n' || is_blank(letter);
  };
  for (auto start = cell.begin();
       (start = std::find_if_not(start, cell.end(), separates)) != cell.end();) {
    std::string_view item(start, std::find_if(start, cell.end(), separates));
    start = item.end();
    if (item.starts_with("np.") && item.ends_with(')')) {
      item = item.substr(0, item.size() - 1).substr(item.find('(') + 1);
    }
    if (double value = 0;
        !parse_plain_number(item, '.', value) && item != "..." && (!enclosed || is_text(item))) {
      return false;
    }
    items.push_back(item);
  }
  // "(5)" is an accountant's minus five.
  return items.size() > (!enclosed ? 2 : bracket == 1 ? 1 : 0);
}

bool is_list(std::string_view cell) {
  std::vector<std::string_view> items;
  return split_list(cell, items) && !any_number(cell);
}

}  // namespace genielab::io
