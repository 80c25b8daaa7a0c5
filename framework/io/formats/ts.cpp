// The .ts files of sktime, aeon and the UCR and UEA archives: lines of "@key value", and then a
// case a line. Colons separate its channels and its label, and commas its values.
#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/formats/readers.hpp"
#include "io/table/number_reader.hpp"
#include "io/table/point_sets.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// At separators outside parentheses, since a time stamp may hold colons.
std::vector<std::string_view> split_outside_parentheses(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  bool inside = false;
  const char* start = text.data();
  for (const char& letter : text) {
    inside = letter == '(' || (inside && letter != ')');
    if (letter == separator && !inside) {
      parts.emplace_back(start, &letter);
      start = &letter + 1;
    }
  }
  parts.emplace_back(start, text.end());
  return parts;
}

void append_channel(const Input& input, std::string_view channel, Objects& series) {
  std::vector<std::string_view> items = split_outside_parentheses(channel, ',');
  for (std::string_view& item : items) {
    if (item.ends_with(')')) {
      item = item.substr(0, item.size() - 1).substr(item.rfind(',') + 1);  // (time,value)
    }
  }
  const auto is_padding = [](std::string_view item) {
    return trim(item).empty() || content_of(item) == Content::missing;
  };
  while (items.size() > 1 && is_padding(items.back())) {
    items.pop_back();
  }
  for (const std::string_view item : items) {
    series.values.push_back(required_number(input, item));
  }
  series.offsets.push_back(series.values.size());
  ++series.count;
}

struct TsHead {
  /// By lower-case key.
  std::map<std::string, std::vector<std::string_view>> words;

  bool says(const std::string& key) const {
    return words.contains(key) && !words.at(key).empty() && is_one_of(words.at(key)[0], {"true"});
  }
  std::optional<std::uint64_t> count(const std::string& key) const {
    return words.contains(key) && !words.at(key).empty() ? parse_count(words.at(key)[0])
                                                         : std::nullopt;
  }
};

TsHead take_ts_head(const Input& input, std::string_view& rest) {
  TsHead head;
  while (!head.words.contains("@data")) {
    std::string_view line = take_content(rest, "#%");
    if (!line.starts_with('@')) {
      input.refuse(line.data(), "a line \"@data\" should come before the cases; add it");
    }
    const std::string key = lower_case(take_word(line));
    head.words[key] = words_of(line);
  }
  return head;
}

std::size_t chosen_channel(const Input& input, std::size_t channels) {
  const std::uint64_t chosen =
      parse_count(input.options.columns.value_or(channels == 1 ? "1" : "")).value_or(0);
  if (chosen == 0 || chosen > channels) {
    input.refuse(nullptr, "each case has {}, and a series has one; choose it as with {}",
                 counted(channels, "channel"), input.flag(&ReadOptions::columns, "1"));
  }
  return chosen - 1;
}

}  // namespace

bool is_ts(const Input& input) {
  std::string_view line = first_content(input.body(), "#%");
  return is_one_of(take_word(line), {"@problemname", "@timestamps", "@univariate", "@missing",
                                     "@equallength", "@classlabel", "@targetlabel"});
}

Dataset read_ts(Input& input) {
  if (input.options.id_column) {
    input.forbid_columns("a .ts file");
  }
  std::string_view rest = input.body();
  const TsHead head = take_ts_head(input, rest);
  const bool classed = head.says("@classlabel");
  const std::size_t labels = classed || head.says("@targetlabel") ? 1 : 0;
  std::optional<std::uint64_t> channels = head.says("@univariate") ? 1 : head.count("@dimensions");
  const std::uint64_t length =
      head.says("@equallength") ? head.count("@serieslength").value_or(0) : 0;
  Objects series{Kind::series, 0, 1, {}, {}, {0}};
  objects::LabelCollector truth;
  for (auto line = take_content(rest, "#%"); !line.empty(); line = take_content(rest, "#%")) {
    line.remove_suffix(line.ends_with(':') ? 1 : 0);
    const std::vector<std::string_view> parts = split_outside_parentheses(line, ':');
    channels = channels.value_or(std::max<std::size_t>(parts.size() - labels, 1));
    if (parts.size() != *channels + labels) {
      input.refuse(line.data(), "the case should have {}{}; mend it, or the lines above \"@data\"",
                   counted(*channels, "channel"), labels == 0 ? " and no label" : " and a label");
    }
    const std::string_view channel = parts[chosen_channel(input, *channels)];
    if (const std::size_t found = length == 0 ? 0 : split_outside_parentheses(channel, ',').size();
        found != length) {
      input.refuse(line.data(), "the case has {} where {} are declared; mend it",
                   counted(found, "value"), length);
    }
    append_channel(input, channel, series);
    if (classed) {
      truth.add(trim(parts.back()));
    }
  }
  if (series.count == 0) {
    input.refuse_as_empty();
  }
  if (input.options.truth_column && !classed) {
    input.forbid_columns("a .ts file without classes");
  }
  input.notes.push_back(fmt::format(".ts{}{}",
                                    head.says("@timestamps") ? ", time stamps left out" : "",
                                    classed ? ", classes as reference labels" : ""));
  const bool as_series = input.wants(Kind::series) || !input.wants(Kind::vectors);
  return {as_series ? std::move(series) : as_vectors_if_even(std::move(series)),
          classed ? std::optional(truth.take()) : std::nullopt};
}

}  // namespace genielab::io
