#include "objects/generators.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "io/reading.hpp"
#include "io/sha256.hpp"
#include "objects/normal.hpp"
#include "objects/transforms.hpp"

namespace genielab::objects {
namespace {

using io::has;
using io::notation;
using io::result_or_error;
using io::sha256_of;
using io::spelled;

TEST_CASE("the portable logarithm agrees with the library's") {
  Random random(1);
  double worst = 0;
  for (int trial = 0; trial < 100'000; ++trial) {
    const double x = std::ldexp(1 - random.uniform(), -trial % 100);
    worst = std::max(worst, std::abs(portable_log(x) / std::log(x) - 1));
  }
  CHECK(worst < 1e-15);
}

TEST_CASE("normal deviates pass the Kolmogorov-Smirnov test") {
  Random random(2);
  std::vector<double> sample(50'000);
  std::generate(sample.begin(), sample.end(), [&] { return draw_normal(random); });
  std::sort(sample.begin(), sample.end());
  double gap = 0;
  for (std::size_t i = 0; i < sample.size(); ++i) {
    gap = std::max(gap,
                   std::abs(std::erfc(-sample[i] / std::sqrt(2)) / 2 - (i + 0.5) / sample.size()));
  }
  CHECK(gap * std::sqrt(sample.size()) < 1.63);  // the 1% level
}

TEST_CASE("every generator gives labelled objects of its kind that depend on the seed alone") {
  for (const Generator& generator : generators()) {
    INFO(generator.name);
    const Arguments small = generator.seeded ? Arguments{{"n", 60.0}, {"k", 3.0}} : Arguments{};
    const Dataset dataset = generator.generate(small, 5);
    CHECK(dataset.objects.kind == generator.kind);
    CHECK(dataset.truth.value().classes.size() == dataset.objects.count);
    CHECK(dataset.truth.value().names.size() == 3);
    CHECK(notation(dataset.objects) == notation(generator.generate(small, 5).objects));
    CHECK((notation(dataset.objects) != notation(generator.generate(small, 6).objects)) ==
          generator.seeded);
  }
}

// Stored results rely on these bits, so the digests record a promise and not a truth.
TEST_CASE("the generators' bits never change") {
  std::string digests;
  for (const Generator& generator : generators()) {
    const Dataset dataset = generator.generate({}, 0);
    digests +=
        sha256_of(notation(dataset.objects) + notation(dataset.truth.value())).substr(0, 8) + " ";
  }
  CHECK(digests == "9dc3f964 9ba123f9 0124927a 828f506b 79b6ba0a 63d57ea1 c58a8b6e ");
}

TEST_CASE("blobs have centres in the cube and noise of the given deviation") {
  const Dataset blobs = find_generator("blobs").generate(
      {{"n", 20'000.0}, {"d", 1.0}, {"k", 1.0}, {"sigma", 1.5}}, 0);
  const std::vector<double>& values = blobs.objects.values;
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / values.size();
  const double square =
      std::inner_product(values.begin(), values.end(), values.begin(), 0.0) / values.size();
  CHECK((mean > 0 && mean < 10));
  CHECK(std::sqrt(square - mean * mean) == doctest::Approx(1.5).epsilon(0.01));
}

TEST_CASE("without noise, objects are equal exactly when their labels are") {
  for (const auto& [name, noise] :
       {std::pair{"dna", "edits"}, {"bits", "noise"}, {"rankings", "swaps"}}) {
    const Dataset dataset = find_generator(name).generate({{"n", 40.0}, {noise, 0.0}}, 3);
    const auto& classes = dataset.truth.value().classes;
    for (std::size_t row = 1; row < dataset.objects.count; ++row) {
      const bool equal =
          spelled(dataset.objects.symbols_of(row)) == spelled(dataset.objects.symbols_of(0));
      CHECK(equal == (classes[row] == classes[0]));
    }
  }
}

TEST_CASE("rankings stay permutations, and DNA survives more edits than it has letters") {
  const Objects rankings =
      find_generator("rankings").generate({{"n", 30.0}, {"length", 4.0}}, 0).objects;
  const std::vector<std::uint32_t> items{1, 2, 3, 4};
  for (std::size_t row = 0; row < rankings.count; ++row) {
    const auto ranking = rankings.symbols_of(row);
    CHECK(std::is_permutation(ranking.begin(), ranking.end(), items.begin(), items.end()));
  }
  const Objects dna = find_generator("dna").generate({{"length", 1.0}}, 0).objects;
  CHECK(spelled(dna.symbols).find_first_not_of("acgt") == std::string::npos);
}

TEST_CASE("a wrong generator or argument is refused with the nearest name or the range") {
  const auto error_of = [](const char* name, const Arguments& arguments) {
    return result_or_error([&] { return find_generator(name).generate(arguments, 0).description; });
  };
  CHECK(has(error_of("blob", {}), "did you mean \"blobs\""));
  CHECK(has(error_of("blobs", {{"sigm", 1.0}}), "did you mean \"sigma\""));
  CHECK(has(error_of("blobs", {{"n", 0.0}}), "\"n\" must be from 1"));
  CHECK(has(error_of("blobs", {{"d", 1.5}}), "whole number"));
  CHECK(has(error_of("blobs", {{"n", 2e9}, {"d", 1e6}}), "do not fit"));
  CHECK(has(error_of("dna", {{"n", 2e9}, {"length", 1e6}}), "do not fit"));
}

Objects transformed(const char* name, Objects objects, const Arguments& arguments = {}) {
  find_transform(name).apply(objects, arguments);
  return objects;
}

TEST_CASE("binarize marks the values above the threshold") {
  CHECK(notation(transformed("binarize", make_vectors({31, 32, 33, -1}, 2),
                             {{"threshold", 32.0}})) == "vectors 0 0|1 0");
  CHECK_THROWS_AS(transformed("binarize", make_matrix({1}, 2)), NotApplicable);
}

TEST_CASE("standardize gives mean 0 and sample deviation 1 at any offset and scale") {
  const Objects objects = make_vectors(
      {1, 7, -1.5e308, 0, 1e15, 2, 7, 0, 1e-320, 1e15 + 1, 3, 7, 1.5e308, 2e-320, 1e15 + 2}, 5);
  CHECK(notation(transformed("standardize", objects)) ==
        "vectors -1 0 -1 -1 -1|0 0 0 0 0|1 0 1 1 1");
  CHECK(notation(transformed("standardize", make_vectors({5}, 1))) == "vectors 0");
  // R: scale(iris[1:4])[1, ]
  const Objects iris = transformed("standardize", find_generator("iris").generate({}, 0).objects);
  CHECK(iris.values[0] == doctest::Approx(-0.8976739).epsilon(1e-7));
  CHECK(iris.values[3] == doctest::Approx(-1.3110521).epsilon(1e-7));
}

TEST_CASE("standardize gives the same bits in any row order") {
  const Objects objects = find_generator("blobs").generate({{"d", 3.0}}, 1).objects;
  std::vector<std::uint32_t> rows(objects.count);
  std::iota(rows.begin(), rows.end(), 0);
  Random(1).shuffle(std::span(rows));
  CHECK(transformed("standardize", select_rows(objects, rows)).values ==
        select_rows(transformed("standardize", objects), rows).values);
}

}  // namespace
}  // namespace genielab::objects
