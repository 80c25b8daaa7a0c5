#include "io/table/categories.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/text.hpp"

namespace genielab::io {

double category_code(std::string_view text) {
  constexpr std::size_t most_exact_digits = 15;
  const bool is_code =
      is_digits(text) && (text.size() > most_exact_digits || (text.size() > 1 && text[0] == '0'));
  const bool may_be_thousands = text.size() > 4 && text[text.size() - 4] == ',';
  const auto number = is_code || may_be_thousands ? std::nullopt : any_number(text);
  if (number && std::isfinite(*number)) {
    return *number;
  }
  // FNV-1a, and then SplitMix64's finish, which spreads the last bytes to the high bits.
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const unsigned char byte : text) {
    hash = (hash ^ byte) * 0x100000001b3;
  }
  hash = (hash ^ hash >> 30) * 0xbf58476d1ce4e5b9;
  hash = (hash ^ hash >> 27) * 0x94d049bb133111eb;
  return static_cast<double>(hash >> 11) * 0x1p-53;
}

std::string cells_as_text(const Row& row, const Columns& columns) {
  constexpr std::size_t shown = 8;
  std::string text;
  for (const std::size_t column : std::span(columns).first(std::min(columns.size(), shown))) {
    const std::string_view cell = row.at(column);
    text += text.empty() ? "" : " ";
    text += is_number(cell) ? std::string(cell) : excerpt(row.text_at(column));
  }
  return columns.size() > shown ? fmt::format("{} ... ({} in all)", text, columns.size()) : text;
}

Categories::Categories(const Input& input, const Layout& layout, const Columns& features) {
  if (!input.is_for("gower")) {
    return;
  }
  nominal_ = input.metric_argument("nominal");
  missing_ = input.metric_argument("missing");
  const std::vector<std::string_view> given = split(input.metric_argument("nominal"), '+');
  textual_.resize(layout.types.size());
  listed_.resize(layout.types.size());
  for (std::size_t feature = 0; feature < features.size(); ++feature) {
    const std::size_t column = features[feature];
    const std::string position = std::to_string(feature + 1);
    textual_[column] = layout.types[column] == ColumnType::text;
    listed_[column] = std::ranges::count(given, position) > 0;
    if (textual_[column] && !listed_[column]) {
      nominal_ += (nominal_.empty() ? "" : "+") + position;
    }
  }
}

Columns Categories::columns() const {
  Columns found;
  for (std::size_t column = 0; column < textual_.size(); ++column) {
    if (textual_[column]) {
      found.push_back(column);
    }
  }
  return found;
}

std::optional<double> Categories::code_of(const Row& row, std::size_t column) {
  const std::string_view cell = row.at(column);
  const bool textual = column < textual_.size() && textual_[column];
  // "none" and "-" are fair categories.
  if (cell.empty() || cell == missing_ ||
      (textual ? is_one_of(cell, {"na", "n/a", "<na>", "nan", "?"})
               : content_of(cell) == Content::missing)) {
    missing_ = missing_.empty() ? missing_code : missing_;
    return any_number(missing_);
  }
  const bool listed = column < listed_.size() && listed_[column];
  return textual || listed ? std::optional(category_code(row.text_at(column))) : std::nullopt;
}

std::string Categories::metric() const {
  std::string arguments = missing_.empty() ? "" : "missing=" + missing_;
  if (!nominal_.empty()) {
    arguments += (arguments.empty() ? "nominal=" : ",nominal=") + nominal_;
  }
  return arguments.empty() ? "" : "gower:" + arguments;
}

}  // namespace genielab::io
