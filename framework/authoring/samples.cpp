#include "authoring/samples.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <genielab/plugin/parameters.hpp>
#include <genielab/plugin/random.hpp>
#include <numeric>

#include "authoring/rows.hpp"

namespace genielab::authoring {
namespace {

using objects::Kind;

/// What an object's numbers are like.
struct Content {
  const char* description;
  void (*fill)(Row& row, Random& random);
};

template <int Exponent>
void fill_scaled(Row& row, Random& random) {
  for (double& value : row) {
    value = std::ldexp(random.uniform() - 0.5, Exponent);
  }
}

template <std::int64_t Low, int Width>
void fill_between(Row& row, Random& random) {
  for (double& value : row) {
    value = Low + Width * random.uniform();
  }
}

template <std::uint32_t... Choices>
void fill_with(Row& row, Random& random) {
  for (double& value : row) {
    value = std::array{Choices...}[random.below(sizeof...(Choices))];
  }
}

void fill_shares(Row& row, Random& random) {
  fill_between<1, 99>(row, random);
  const double total = std::accumulate(row.begin(), row.end(), 0.0);
  for (double& value : row) {
    value /= total;
  }
}

void fill_ranking(Row& row, Random& random) {
  std::iota(row.begin(), row.end(), 1);
  random.shuffle(std::span(row));
}

void fill_with_gaps(Row& row, Random& random) {
  for (double& value : row) {
    value = random.below(2) == 0 ? infinity : random.uniform();
  }
}

constexpr Content positive{"positive numbers", fill_between<1, 9>};
constexpr Content either_sign{"numbers of either sign", fill_between<-90, 180>};
constexpr Content whole{"small whole numbers", fill_with<1, 2, 3, 4, 5, 6>};
constexpr Content binary{"zeros and ones", fill_with<0, 1>};
constexpr Content shares{"shares that sum to 1", fill_shares};
constexpr Content far_away{"numbers close to 1e9", fill_between<1'000'000'000, 1>};
constexpr Content huge{"numbers of size 1e100", fill_scaled<333>};
constexpr Content tiny{"numbers of size 1e-100", fill_scaled<-331>};
constexpr Content gaps{"finite and infinite distances", fill_with_gaps};
constexpr Content two_letters{"two letters", fill_with<'a', 'b'>};
constexpr Content dna{"DNA", fill_with<'A', 'C', 'G', 'T'>};
constexpr Content bits{"bits", fill_with<'0', '1'>};
constexpr Content ranking{"rankings", fill_ranking};
constexpr Content any_symbol{"symbols of any size",
                             fill_with<0, 'a', 0x161, 0x4e2d, 0x10061, 0xffffffff>};

struct Family {
  Kind kind;
  Content content;
  /// In coordinates, symbols or points. Some pass 64, where kernels move to a second word.
  std::size_t shortest = 1;
  std::size_t longest = shortest;
  std::size_t point_dimension = 1;
};

constexpr Family families[] = {
    {Kind::vectors, positive, 10},
    {Kind::vectors, either_sign, 2},
    {Kind::vectors, either_sign, 17},
    {Kind::vectors, whole, 1},
    {Kind::vectors, whole, 2},
    {Kind::vectors, binary, 3},
    {Kind::vectors, binary, 67},
    {Kind::vectors, shares, 4},
    {Kind::vectors, far_away, 3},
    {Kind::vectors, huge, 2},
    {Kind::vectors, tiny, 2},
    {Kind::sequences, dna, 1, 80},
    {Kind::sequences, two_letters, 1, 6},
    {Kind::sequences, bits, 70},
    {Kind::sequences, ranking, 9},
    {Kind::sequences, any_symbol, 5},
    {Kind::point_sets, either_sign, 1, 20, 2},
    {Kind::point_sets, whole, 1, 4, 2},
    {Kind::point_sets, far_away, 1, 5, 3},
    {Kind::series, either_sign, 1, 20},
    {Kind::series, positive, 8},
    {Kind::series, binary, 1, 5},
    {Kind::matrix, positive},
    {Kind::matrix, binary},
    {Kind::matrix, gaps},
};

Sample draw_family(const Family& family, std::size_t count, Random& random) {
  std::vector<Row> rows(count);
  for (Row& row : rows) {
    const std::size_t length = family.shortest + random.below(family.longest - family.shortest + 1);
    row.resize(family.kind == Kind::matrix ? count : length * family.point_dimension);
    family.content.fill(row, random);
  }
  std::string description =
      fmt::format("{} of {}", objects::name_of(family.kind), family.content.description);
  if (family.kind != Kind::matrix) {
    description += fmt::format(", length {}{}", family.shortest < family.longest ? "up to " : "",
                               family.longest);
  }
  return {description, objects_from(rows, family.kind, family.point_dimension)};
}

std::vector<Sample> draw_subsets(const Sample& all, std::size_t count, Random& random) {
  if (all.objects.count <= count) {
    return {all};
  }
  constexpr std::size_t most_subsets = 4;
  std::vector<std::uint32_t> indices = first_indices(all.objects.count);
  random.shuffle(std::span(indices));
  std::vector<Sample> samples(std::min(most_subsets, (indices.size() + count - 1) / count));
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const std::size_t start = std::min(i * count, indices.size() - count);
    samples[i] = {all.description, subset(all.objects, std::span(indices).subspan(start, count))};
  }
  return samples;
}

}  // namespace

std::vector<Sample> SampleSource::draw(objects::Kinds kinds, std::size_t count) const {
  Random random(seed);
  if (own) {
    return draw_subsets(*own, count, random);
  }
  std::vector<Sample> samples;
  for (const Family& family : families) {
    if (objects::contains(kinds, family.kind)) {
      samples.push_back(draw_family(family, count, random));
    }
  }
  return samples;
}

}  // namespace genielab::authoring
