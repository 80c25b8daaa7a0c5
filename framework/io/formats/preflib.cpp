// PrefLib's complete orders, strict (.soc) or with ties (.toc). Since 2022 the header is lines of
// "# KEY: value" and an order is "count: 1,{2,3},4". Before, the header was the number of
// alternatives, a line for each and one of three counts, and an order was "count,1,{2,3},4".
#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/formats/readers.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

struct Election {
  std::string type;
  std::optional<std::uint64_t> alternatives;
  std::optional<std::uint64_t> voters;
  std::optional<std::uint64_t> orders;
};

std::optional<Election> take_old_election(std::string_view& text) {
  const std::uint64_t count = parse_count(take_content(text)).value_or(0);
  std::string_view line = take_content(text);
  const std::uint64_t first = line.starts_with("0,") ? 0 : 1;
  for (std::uint64_t item = 0; item < count; ++item, line = take_content(text)) {
    if (!line.starts_with(std::to_string(first + item) + ",")) {
      return std::nullopt;
    }
  }
  const std::vector<std::string_view> counts = split(count > 1 ? line : "", ',');
  if (counts.size() != 3 ||
      !std::ranges::all_of(counts, [](auto word) { return is_digits(trim(word)); })) {
    return std::nullopt;
  }
  return Election{"", count, parse_count(trim(counts[1])), parse_count(trim(counts[2]))};
}

std::optional<Election> take_election(std::string_view& text) {
  if (!first_content(text).starts_with('#')) {
    return take_old_election(text);
  }
  std::map<std::string, std::string_view> values;
  while (first_content(text).starts_with('#')) {
    const std::string_view line = take_content(text).substr(1);
    if (const std::size_t colon = line.find(':'); colon != line.npos) {
      values[lower_case(trim(line.substr(0, colon)))] = trim(line.substr(colon + 1));
    }
  }
  const Election election{
      lower_case(values["data type"]), parse_count(values["number alternatives"]),
      parse_count(values["number voters"]), parse_count(values["number unique orders"])};
  return election.alternatives || is_one_of(election.type, {"soc", "soi", "toc", "toi"})
             ? std::optional(election)
             : std::nullopt;
}

struct Placing {
  std::uint32_t item;
  /// From 1. Tied items share the first of their places.
  std::uint32_t place;
};

std::vector<Placing> parse_order(const Input& input, std::string_view text) {
  std::vector<Placing> order;
  bool tied = false;
  for (std::string_view word : split(text, ',')) {
    word = trim(word);
    const std::uint32_t place = tied ? order.back().place : order.size() + 1;
    tied = (tied || word.starts_with('{')) && !word.ends_with('}');
    word.remove_prefix(word.starts_with('{') ? 1 : 0);
    word.remove_suffix(word.ends_with('}') ? 1 : 0);
    const std::optional<std::uint64_t> item = parse_count(trim(word));
    if (!item || *item >> 32 != 0) {
      input.refuse(text.data(), "{} is not the number of an alternative; mend the order",
                   excerpt(word));
    }
    order.push_back({static_cast<std::uint32_t>(*item), place});
  }
  return order;
}

/// Each alternative once, in rising order.
std::vector<Placing> by_item(const Input& input, std::vector<Placing> order,
                             std::size_t alternatives, const char* place) {
  std::ranges::sort(order, {}, &Placing::item);
  if (order.size() != alternatives || order.back().item > alternatives ||
      std::ranges::adjacent_find(order, {}, &Placing::item) != order.end()) {
    input.refuse(place,
                 "only PrefLib's complete orders are read, and this does not list each of {} once; "
                 "give the .soc or .toc file",
                 counted(alternatives, "alternative"));
  }
  return order;
}

}  // namespace

bool is_preflib(const Input& input) {
  std::string_view text = input.body();
  return take_election(text).has_value();
}

Dataset read_preflib(Input& input) {
  input.forbid_columns("PrefLib");
  std::string_view rest = input.body();
  std::optional<Election> election = take_election(rest);
  if (!election || !is_one_of(election->type, {"", "soc", "soi", "toc", "toi"})) {
    input.refuse(
        nullptr,
        "only PrefLib's complete orders are read, with their header; give a .soc or .toc file");
  }
  std::vector<std::vector<std::uint32_t>> lists;
  std::vector<std::vector<std::uint32_t>> places;
  std::uint64_t voters = 0;
  bool ties = false;
  for (auto line = take_content(rest, "#"); !line.empty(); line = take_content(rest, "#")) {
    const std::size_t end = line.find_first_of(":,");
    const std::optional<std::uint64_t> count = parse_count(trim(line.substr(0, end)));
    if (!count || end == line.npos) {
      input.refuse(line.data(), "the line should be a count and an order; mend it");
    }
    voters += *count;
    const std::vector<Placing> order = parse_order(input, line.substr(end + 1));
    election->alternatives = election->alternatives.value_or(order.size());
    lists.emplace_back();
    places.emplace_back();
    for (const Placing& placing : order) {
      lists.back().push_back(placing.item);
      ties = ties || placing.place != lists.back().size();
    }
    for (const Placing& placing : by_item(input, order, *election->alternatives, line.data())) {
      places.back().push_back(placing.place);
    }
  }
  if (lists.empty()) {
    input.refuse_as_empty();
  }
  if (election->orders.value_or(lists.size()) != lists.size() ||
      election->voters.value_or(voters) != voters) {
    input.refuse(nullptr,
                 "it has {} of {}, which is not what its header declares; check that it is whole",
                 counted(lists.size(), "order"), counted(voters, "voter"));
  }
  const bool by_place = ties || input.metric_argument("places") == "true";
  input.notes.push_back(
      fmt::format("PrefLib{}; each order once, and its count of voters is not used",
                  by_place ? ", as the place of each alternative" : ""));
  Dataset dataset{objects::make_sequences(by_place ? places : lists)};
  if (input.options.metric.empty() || input.is_for("kendall")) {
    dataset.metric = by_place ? "kendall:places=true" : "kendall";
  } else if (ties) {
    input.warn(
        nullptr,
        "the orders have ties, so a row is the place of each alternative; to compare those, use {}",
        input.options.spell("metric", "kendall"));
  }
  return dataset;
}

}  // namespace genielab::io
