// genielab.hpp, as a program uses it.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <genielab/genielab.hpp>
#include <genielab/plugin.hpp>
#include <numeric>

namespace genielab::test {
namespace {

using doctest::Contains;
using Labels = std::vector<int>;

const std::vector<double> line{0, 1, 2, 10, 11, 12, 30, 31};
const Labels three_groups{0, 0, 0, 1, 1, 1, 2, 2};

std::vector<std::uint8_t> random_bytes(std::size_t count, std::uint64_t below, std::uint64_t seed) {
  Random random(seed);
  std::vector<std::uint8_t> bytes(count);
  std::generate(bytes.begin(), bytes.end(), [&] { return random.below(below); });
  return bytes;
}

TEST_CASE("every kind of object is clustered under its default metric") {
  CHECK(Clusterer(Data::vectors(line, 1)).cut(3).labels == three_groups);
  const std::vector<std::string> words{"żółw", "żółć", "banana", "bananas"};
  CHECK(Clusterer(Data::strings(words)).cut(2).labels == Labels{0, 0, 1, 1});
  CHECK_EQ(Clusterer(Data::strings(words)).spanning_tree().front().weight, 1);
  const std::vector<std::vector<double>> ragged{{0, 0}, {9, 9, 8, 8}, {0, 1, 1, 0}, {9, 9}};
  CHECK(Clusterer(Data::series(ragged)).cut(2).labels == Labels{0, 1, 0, 1});
  CHECK(Clusterer(Data::point_sets(ragged, 2)).cut(2).labels == Labels{0, 1, 0, 1});
  const std::vector<double> condensed{infinity, 1, infinity};
  CHECK(Clusterer(Data::distances(condensed)).cut(2).labels == Labels{0, 1, 0});
}

TEST_CASE("doubles, floats and bytes of the same values give the same clusters, ties and all") {
  const std::vector<std::uint8_t> bytes = random_bytes(900, 5, 1);
  const std::vector<float> floats(bytes.begin(), bytes.end());
  const std::vector<double> doubles(bytes.begin(), bytes.end());
  for (const char* metric : {"euclidean", "cosine", "hamming", "dtw", "levenshtein"}) {
    const auto labels = [&](const Data& data) {
      return Clusterer(data, {.metric = metric}).cut(7).labels;
    };
    const std::size_t dimension = 9;
    CHECK(labels(Data::vectors(floats, dimension)) == labels(Data::vectors(doubles, dimension)));
    CHECK(labels(Data::vectors(bytes, dimension)) == labels(Data::vectors(doubles, dimension)));
  }
}

TEST_CASE("the linkage is SciPy's, and the tree has the gaps of the line") {
  Clusterer clusterer(Data::vectors(std::span(line).subspan(2, 2), 1));
  const LinkageRow only = clusterer.linkage().at(0);
  CHECK(std::tuple(only.left, only.right, only.height, only.size) == std::tuple(0U, 1U, 8.0, 2U));
  const std::vector<TreeEdge> tree = Clusterer(Data::vectors(line, 1)).spanning_tree();
  CHECK_EQ(tree.back().from * tree.back().to, 5 * 6);
  CHECK_EQ(tree.back().weight, 18);
}

TEST_CASE("bad objects and settings are refused with their place, counted from 0") {
  const std::vector<float> hole{1, 2, 3, 4, 5, NAN};
  CHECK_THROWS_WITH_AS(Clusterer(Data::vectors(hole, 2)).cut(1), Contains("row 2, column 1 is NaN"),
                       InputError);
  const std::vector<double> negative{1, 1, -1};
  CHECK_THROWS_WITH_AS(Clusterer(Data::distances(negative)).cut(1), Contains("row 1, column 2"),
                       InputError);
  CHECK_THROWS_AS(Data::vectors(line, 3), InputError);
  CHECK_THROWS_AS(Data::distances(line), InputError);
  CHECK_THROWS_AS(Data::strings(std::array{std::string("\xff")}), InputError);
  CHECK_THROWS_AS(Clusterer(Data::vectors(std::span(line).first(0), 1)).cut(1), InputError);
  Clusterer clusterer(Data::vectors(line, 1));
  CHECK_THROWS_AS(clusterer.cut(0), InputError);
  CHECK_THROWS_AS(clusterer.cut(9), InputError);
  CHECK_THROWS_AS(clusterer.linkage("kmeans"), NotApplicable);
  CHECK_THROWS_WITH_AS(Clusterer(Data::vectors(line, 1), {.metric = "hausdorff", .seed = 1})
                           .cut(2, "genie:mst=nope"),
                       Contains("`plugin_dir`"), InputError);
}

TEST_CASE("a function is a metric, which a second cut does not call again") {
  std::atomic<int> calls = 0;
  const auto gap = [&](std::size_t a, std::size_t b) {
    ++calls;
    return std::abs(line[a] - line[b]);
  };
  Clusterer clusterer(Data::opaque(line.size()), {.distance = gap});
  CHECK(clusterer.cut(3).labels == three_groups);
  calls = 0;
  CHECK_EQ(clusterer.cut(2, "genie:threshold=0.9").count, 2);
  CHECK_EQ(calls.load(), 0);
}

TEST_CASE("a function's exception reaches the caller, and the clusterer stays usable") {
  struct Own {};
  bool is_broken = true;
  const auto gap = [&](std::size_t a, std::size_t b) {
    return is_broken ? throw Own() : std::abs(line[a] - line[b]);
  };
  Clusterer clusterer(Data::opaque(line.size()), {.distance = gap, .threads = 3});
  for (const char* method : {"genie", "genie:mutual_reachability=2", "average"}) {
    CHECK_THROWS_AS(clusterer.cut(3, method), Own);
  }
  is_broken = false;
  CHECK(clusterer.cut(3).labels == three_groups);
}

TEST_CASE("a stop ends the work at the next distance, and the clusterer stays usable") {
  const std::vector<std::uint8_t> places = random_bytes(400, 250, 2);
  for (const char* method : {"genie:mst=sieve", "genie:mst=prim", "genie:mst=vptree",
                             "genie:mutual_reachability=3", "complete"}) {
    std::atomic<bool> cancel = false;
    int calls = 0;
    const auto gap = [&](std::size_t a, std::size_t b) {
      cancel = cancel || ++calls == 500;
      return std::abs(places[a] - places[b]);
    };
    Clusterer clusterer(
        Data::opaque(places.size()),
        {.distance = gap, .triangle_inequality = true, .threads = 1, .cancel = &cancel});
    CHECK_THROWS_AS(clusterer.cut(4, method), Cancelled);
    CHECK_EQ(calls, 500);
    cancel = false;
    CHECK_EQ(clusterer.cut(4, method).count, 4);
  }
}

struct Weighted {
  static constexpr auto name = "weighted";
  std::vector<double> weights;
  double factor = 1;

  void parameters(Parameters& declare) { declare("factor", factor); }

  double operator()(Vector a, Vector b) const {
    return factor * weights[0] * std::abs(a[0] - b[0]) + weights[1] * std::abs(a[1] - b[1]);
  }
};

TEST_CASE("a plugin from memory starts from the object that was registered") {
  const std::vector<double> corners{0, 0, 0, 1, 1, 0, 1, 1};
  const auto labels = [&](Weighted plugin, const char* spec = "weighted") {
    const Settings settings{.metric = spec, .plugins = {in_memory(std::move(plugin))}};
    return Clusterer(Data::vectors(corners, 2), settings).cut(2).labels;
  };
  CHECK(labels({{9, 1}}) == Labels{0, 0, 1, 1});
  CHECK(labels({{1, 9}}) == Labels{0, 1, 0, 1});
  CHECK(labels({{1, 9}, 99}) == Labels{0, 0, 1, 1});
  CHECK(labels({{1, 9}, 99}, "weighted:factor=1") == Labels{0, 1, 0, 1});
}

TEST_CASE("a new object gets the label of a nearest fitted one, and noise stays noise") {
  for (const std::size_t dimension : {2, 30}) {
    const std::vector<std::uint8_t> fitted = random_bytes(600 * dimension, 40, 3);
    const std::vector<std::uint8_t> fresh = random_bytes(300 * dimension, 40, 4);
    const auto gap = [&](std::size_t newcomer, std::size_t row) {
      return std::transform_reduce(
          &fresh[newcomer * dimension], &fresh[newcomer * dimension] + dimension,
          &fitted[row * dimension], 0, std::plus(), [](int a, int b) { return (a - b) * (a - b); });
    };
    Clusters own_rows{Labels(600)};
    std::iota(own_rows.labels.begin(), own_rows.labels.end(), -1);
    const Labels found = Clusterer(Data::vectors(fitted, dimension))
                             .assign(Data::vectors(fresh, dimension), own_rows);
    for (std::size_t newcomer = 0; newcomer < 300; ++newcomer) {
      int least = gap(newcomer, 0);
      for (std::size_t row = 1; row < 600; ++row) {
        least = std::min(least, gap(newcomer, row));
      }
      CHECK_EQ(gap(newcomer, found[newcomer] + 1), least);
    }
  }
}

TEST_CASE("an object equal to a fitted one gets its label, even where others are as near") {
  const std::vector<double> parallel{1, 0, 2, 0, 4, 0, 8, 0};
  Clusterer clusterer(Data::vectors(parallel, 2), {.metric = "cosine"});
  const Clusters apart = clusterer.cut(4);
  CHECK(clusterer.assign(Data::vectors(parallel, 2), apart) == apart.labels);
  CHECK_THROWS_WITH_AS(clusterer.assign(Data::vectors(parallel, 4), apart), Contains("dimension 4"),
                       InputError);
}

TEST_CASE("vectors under a metric for sequences break ties as those sequences do") {
  const std::vector<std::uint8_t> bytes = random_bytes(60 * 6, 3, 1);
  std::vector<std::vector<std::uint32_t>> sequences;
  for (auto row = bytes.begin(); row != bytes.end(); row += 6) {
    sequences.emplace_back(row, row + 6);
  }
  Clusterer of_vectors(Data::vectors(bytes, 6), {.metric = "levenshtein"});
  const Clusters clusters = of_vectors.cut(7);
  CHECK(clusters.labels == Clusterer(Data::sequences(sequences)).cut(7).labels);
  CHECK(of_vectors.assign(Data::vectors(bytes, 6), clusters) == clusters.labels);
}

TEST_CASE("what a plugin logs is among the warnings") {
  Clusterer clusterer(Data::vectors(line, 1), {.metric = "hamming:ignore=-9"});
  CHECK(clusterer.cut(1).warnings ==
        std::vector<std::string>{"hamming: no value is -9, so nothing is ignored"});
}

TEST_CASE("a program hears of the progress within one long pair") {
  std::vector<std::vector<std::uint32_t>> pair;
  for (const std::uint64_t seed : {1, 2}) {
    const std::vector<std::uint8_t> letters = random_bytes(300'000, 4, seed);
    pair.emplace_back(letters.begin(), letters.end());
  }
  std::atomic<bool> heard = false;
  Clusterer clusterer(Data::sequences(pair),
                      {.pair_progress = [&](double /*share*/) { heard = true; }, .cancel = &heard});
  CHECK_THROWS_AS(clusterer.cut(2), Cancelled);
}

}  // namespace
}  // namespace genielab::test
