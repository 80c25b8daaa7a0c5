#include "io/inspection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/text.hpp"

namespace genielab::io {
namespace {

constexpr std::size_t shown_values = 8;

template <class ValueAt>
std::string first_values(std::size_t count, ValueAt value_at) {
  std::string text;
  for (std::size_t i = 0; i < std::min(count, shown_values); ++i) {
    text += fmt::format("{}{}", i == 0 ? "" : " ", value_at(i));
  }
  return count > shown_values ? fmt::format("{} ... ({} in all)", text, count) : text;
}

/// As text if that is what they are, and otherwise as numbers.
std::string first_symbols(std::span<const std::uint32_t> symbols, bool as_text) {
  if (!as_text) {
    return first_values(symbols.size(), [&](std::size_t i) { return symbols[i]; });
  }
  std::string text;
  for (const std::uint32_t point : symbols.first(std::min<std::size_t>(symbols.size(), 100))) {
    const int tail = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    text += static_cast<char>((tail == 0 ? 0 : 0xff80 >> tail) | point >> 6 * tail);
    for (int byte = tail - 1; byte >= 0; --byte) {
      text += static_cast<char>(0x80 | (point >> 6 * byte & 0x3f));
    }
  }
  return excerpt(text);
}

std::string start_of_object(const Objects& objects, std::size_t row) {
  if (objects.kind == Kind::sequences) {
    const auto is_printable = [](std::uint32_t symbol) {
      return symbol == '\t' || symbol == '\n' || (symbol >= ' ' && symbol < 0x110000);
    };
    const std::span<const std::uint32_t> symbols = objects.symbols_of(row);
    return first_symbols(symbols, objects.is_text && std::ranges::all_of(symbols, is_printable));
  }
  if (objects.kind == Kind::matrix) {
    return first_values(objects.count, [&](std::size_t column) {
      const auto [low, high] = std::minmax(row, column);
      return low == high ? 0 : objects.values[condensed_index(objects.count, low, high)];
    });
  }
  std::vector<double> scratch;
  const std::span<const double> values = objects.values_of(row, scratch);
  return first_values(values.size(), [&](std::size_t i) { return values[i]; });
}

std::string columns_as_text(std::span<const ColumnUse> columns) {
  std::string text = columns.empty() ? "" : "\nColumns\n";
  for (const auto& [first, last, first_name, last_name, use] : columns) {
    const std::string position =
        first == last ? std::to_string(first + 1) : fmt::format("{}-{}", first + 1, last + 1);
    std::string name = first_name.empty() ? "" : "  " + excerpt(first_name);
    name += first == last || last_name.empty() ? "" : " to " + excerpt(last_name);
    text += fmt::format("  {:<9} {:<{}}{}\n", position, use, name.empty() ? 0 : 8, name);
  }
  return text;
}

/// `"name"`, or `{"name": "name", "key": "value"}` from `name:key=value`.
std::string metric_in_config(const ReadOptions& config, std::string_view spec) {
  const std::size_t colon = spec.find(':');
  if (colon == spec.npos) {
    return config.spell("metric", spec);
  }
  std::string text = "\"metric\": {" + config.spell("name", spec.substr(0, colon));
  for (const std::string_view argument : split(spec.substr(colon + 1), ',')) {
    const std::size_t equals = argument.find('=');
    text += ", " + config.spell(argument.substr(0, equals), argument.substr(equals + 1));
  }
  return text + "}";
}

std::string pins_as_text(const ReadOptions& pinned, std::string_view metric,
                         std::string_view file) {
  ReadOptions config;
  config.spelling = Spelling::config;
  std::string flags;
  std::string entry = config.spell("file", file);
  for (const ReadOption& option : read_options()) {
    if (const ReadOptions::Setting& value = pinned.*option.setting) {
      flags += " " + pinned.spell(option.setting, *value);
      entry += ", " + config.spell(option.setting, *value);
    }
  }
  if (!metric.empty()) {
    flags += " " + pinned.spell("metric", metric);
    entry += ", " + metric_in_config(config, metric);
  }
  return fmt::format(
      "\nFlags that pin this reading\n {}\n\nIn the \"datasets\" of a config\n  {{{}}}\n", flags,
      entry);
}

}  // namespace

std::string as_text(const Inspection& inspection, std::string_view file) {
  const Dataset& dataset = inspection.dataset;
  const Objects& objects = dataset.objects;
  std::string text = fmt::format("{}\n\nFormat\n  {}\n", dataset.description, inspection.format);
  text += columns_as_text(inspection.columns) + "\nFirst objects\n";
  for (std::size_t row = 0; row < std::min(objects.count, shown_objects); ++row) {
    text +=
        fmt::format("  {}: {}", objects.ids.empty() ? objects.id(row) : excerpt(objects.id(row)),
                    row < inspection.first_rows.size() ? inspection.first_rows[row]
                                                       : start_of_object(objects, row));
    text += dataset.truth ? fmt::format("  (label {})\n",
                                        excerpt(dataset.truth->names[dataset.truth->classes[row]]))
                          : "\n";
  }
  text += inspection.guesses.empty() ? "\nGuesses\n  none\n" : "\nGuesses\n";
  for (const Guess& guess : inspection.guesses) {
    const std::string flag = inspection.pinned.spell(guess.setting, guess.value) + ": ";
    text += fmt::format("  {}{}\n", guess.value.empty() ? "" : flag, guess.evidence);
  }
  text += dataset.warnings.empty() ? "" : "\nWarnings\n";
  for (const std::string& warning : dataset.warnings) {
    text += fmt::format("  {}\n", warning);
  }
  // The arguments that stand for a table's categories and gaps follow from the pinned columns.
  const bool as_given = dataset.metric.empty() || !inspection.first_rows.empty();
  return text + pins_as_text(inspection.pinned,
                             as_given ? inspection.pinned.metric : dataset.metric, file);
}

}  // namespace genielab::io
