#include "objects/objects.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

#include "objects/errors.hpp"
#include "objects/memory.hpp"

namespace genielab::objects {
namespace {

constexpr std::array<std::pair<Kind, std::string_view>, 6> kind_names{{
    {Kind::vectors, "vectors"},
    {Kind::sequences, "sequences"},
    {Kind::point_sets, "point-sets"},
    {Kind::series, "series"},
    {Kind::matrix, "matrix"},
    {Kind::opaque, "opaque objects"},
}};

/// Appends `rows` rows to `flat` and returns their offsets, in units of `width` items.
template <class Item, class RowAt>
std::vector<std::uint64_t> flatten(std::size_t rows, RowAt row_at, std::size_t width,
                                   std::vector<Item>& flat) {
  std::vector<std::uint64_t> offsets(rows + 1);
  for (std::size_t row = 0; row < rows; ++row) {
    offsets[row + 1] = offsets[row] + row_at(row).size() / width;
  }
  flat.reserve(offsets.back() * width);
  for (std::size_t row = 0; row < rows; ++row) {
    const auto items = row_at(row);
    flat.insert(flat.end(), items.begin(), items.end());
  }
  return offsets;
}

template <class Number>
void gather_vectors(std::span<const Number> all, std::span<const std::uint32_t> rows,
                    const std::function<void()>& poll, Objects& selected) {
  constexpr std::size_t lookahead = 16;
  const std::size_t width = selected.dimension;
  reserve_large(selected.values, rows.size() * width);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (i % 1024 == 0 && poll) {
      poll();
    }
    __builtin_prefetch(all.data() + rows[std::min(i + lookahead, rows.size() - 1)] * width);
    const auto vector = all.subspan(rows[i] * width, width);
    selected.values.insert(selected.values.end(), vector.begin(), vector.end());
  }
}

template <class Item, class First, class Second>
std::vector<Item> joined(const First& first, const Second& second) {
  std::vector<Item> both;
  both.reserve(first.size() + second.size());
  both.insert(both.end(), first.begin(), first.end());
  both.insert(both.end(), second.begin(), second.end());
  return both;
}

bool fits_symbol(double value) {
  return value >= 0 && value <= std::numeric_limits<std::uint32_t>::max() &&
         value == std::floor(value);
}

}  // namespace

std::string_view name_of(Kind kind) {
  return std::find_if(kind_names.begin(), kind_names.end(),
                      [&](const auto& entry) { return entry.first == kind; })
      ->second;
}

std::vector<std::string> names_of(Kinds kinds) {
  std::vector<std::string> names;
  for (const auto& [kind, name] : kind_names) {
    if (contains(kinds, kind)) {
      names.emplace_back(name);
    }
  }
  return names;
}

std::optional<Kind> kind_named(std::string_view name) {
  for (const auto& entry : kind_names) {
    if (entry.second == name && contains(all_kinds, entry.first)) {
      return entry.first;
    }
  }
  return std::nullopt;
}

std::string Objects::id(std::size_t row) const {
  return ids.empty() ? std::to_string(row + numbered_from) : ids[row];
}

void Objects::own_values() {
  if (borrowed) {
    std::visit([&](auto all) { values.assign(all.begin(), all.end()); }, *borrowed);
    borrowed.reset();
    lender.reset();
  }
}

std::span<const double> Objects::values_of(std::size_t row, std::vector<double>& scratch) const {
  if (!is_narrow()) {
    return values_of(row);
  }
  visit_row(row, [&](auto narrow) { scratch.assign(narrow.begin(), narrow.end()); });
  return scratch;
}

Objects make_vectors(std::vector<double> values, std::size_t dimension) {
  const std::size_t count = values.size() / dimension;
  return {Kind::vectors, count, dimension, std::move(values)};
}

Objects make_sequences(std::span<const std::vector<std::uint32_t>> sequences) {
  Objects objects{Kind::sequences, sequences.size()};
  const auto row_at = [&](std::size_t row) { return std::span(sequences[row]); };
  objects.offsets = flatten(sequences.size(), row_at, 1, objects.symbols);
  return objects;
}

Objects make_point_sets(std::span<const std::vector<double>> sets, std::size_t dimension) {
  Objects objects{Kind::point_sets, sets.size(), dimension};
  const auto row_at = [&](std::size_t row) { return std::span(sets[row]); };
  objects.offsets = flatten(sets.size(), row_at, dimension, objects.values);
  return objects;
}

Objects make_series(std::span<const std::vector<double>> series) {
  return convert(make_point_sets(series, 1), Kind::series);
}

Objects make_matrix(std::vector<double> condensed, std::size_t count) {
  return {Kind::matrix, count, count, std::move(condensed)};
}

Objects borrow_vectors(Numbers numbers, std::size_t dimension, std::shared_ptr<const void> lender) {
  Objects vectors{.dimension = dimension, .borrowed = numbers, .lender = std::move(lender)};
  if (dimension == 0 || vectors.value_count() % dimension != 0) {
    throw InputError(fmt::format("{} values do not make vectors of dimension {}",
                                 vectors.value_count(), dimension));
  }
  vectors.count = vectors.value_count() / dimension;
  return vectors;
}

Objects borrow_matrix(std::span<const double> condensed, std::shared_ptr<const void> lender) {
  const auto count = static_cast<std::size_t>(std::sqrt(2.0 * condensed.size())) + 1;
  if (count * (count - 1) / 2 != condensed.size()) {
    throw InputError(fmt::format(
        "{} distances do not make a condensed matrix, which has n (n - 1) / 2 for n objects",
        condensed.size()));
  }
  return {.kind = Kind::matrix,
          .count = count,
          .dimension = count,
          .borrowed = condensed,
          .lender = std::move(lender)};
}

Objects concatenate(const Objects& first, const Objects& second) {
  Objects both{first.kind, first.count + second.count, first.dimension};
  both.numbered_from = first.numbered_from;
  const auto join_values = [&]<class A, class B>(std::span<const A> head, std::span<const B> tail) {
    if constexpr (std::is_same_v<A, B> && !std::is_same_v<A, double>) {
      const auto narrow = std::make_shared<const std::vector<A>>(joined<A>(head, tail));
      both.borrowed = std::span(*narrow);
      both.lender = narrow;
    } else {
      both.values = joined<double>(head, tail);
    }
  };
  std::visit(join_values, first.numbers(), second.numbers());
  both.symbols = joined<std::uint32_t>(first.symbols, second.symbols);
  both.offsets = first.offsets;
  for (std::size_t row = 1; row < second.offsets.size(); ++row) {
    both.offsets.push_back(first.offsets.back() + second.offsets[row]);
  }
  if (!first.ids.empty() && !second.ids.empty()) {
    both.ids = joined<std::string>(first.ids, second.ids);
  }
  return both;
}

Objects select_rows(const Objects& objects, std::span<const std::uint32_t> rows,
                    const std::function<void()>& poll) {
  Objects selected{objects.kind, rows.size(), objects.dimension};
  if (objects.kind == Kind::vectors) {
    std::visit([&](auto all) { gather_vectors(all, rows, poll, selected); }, objects.numbers());
  } else if (objects.kind == Kind::sequences) {
    const auto row_at = [&](std::size_t i) { return objects.symbols_of(rows[i]); };
    selected.offsets = flatten(rows.size(), row_at, 1, selected.symbols);
  } else {
    const auto row_at = [&](std::size_t i) { return objects.values_of(rows[i]); };
    selected.offsets = flatten(rows.size(), row_at, objects.dimension, selected.values);
  }
  return selected;
}

std::optional<Kind> accepted_kind(const Objects& objects, Kinds accepted) {
  if (contains(accepted, objects.kind)) {
    return objects.kind;
  }
  const bool rows_of_numbers = objects.kind == Kind::vectors || objects.kind == Kind::series;
  const bool points_on_a_line = objects.kind == Kind::point_sets && objects.dimension == 1;
  if (contains(accepted, Kind::series) && (rows_of_numbers || points_on_a_line)) {
    return Kind::series;
  }
  if (contains(accepted, Kind::point_sets) && objects.kind == Kind::series) {
    return Kind::point_sets;
  }
  if (contains(accepted, Kind::sequences) && rows_of_numbers &&
      std::visit([](auto all) { return std::all_of(all.begin(), all.end(), fits_symbol); },
                 objects.numbers())) {
    return Kind::sequences;
  }
  return std::nullopt;
}

Objects convert(Objects objects, Kind kind) {
  if (objects.kind == kind) {
    return objects;
  }
  objects.own_values();
  if (objects.kind == Kind::vectors) {
    for (std::size_t row = 0; row <= objects.count; ++row) {
      objects.offsets.push_back(row * objects.dimension);
    }
    objects.dimension = 1;
  }
  if (kind == Kind::sequences) {
    objects.symbols.assign(objects.values.begin(), objects.values.end());
    objects.values = std::vector<double>();
    objects.dimension = 0;
  }
  objects.kind = kind;
  return objects;
}

Objects seen_as(Kinds accepted, Objects objects) {
  const Kind kind = accepted_kind(objects, accepted).value_or(objects.kind);
  return convert(std::move(objects), kind);
}

}  // namespace genielab::objects
