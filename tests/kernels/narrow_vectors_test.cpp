// Floats and bytes are read where they lie, and give the bits of the same values as doubles.
#include <doctest/doctest.h>

#include <algorithm>
#include <cmath>
#include <genielab/plugin/random.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "host/calls.hpp"
#include "host/space.hpp"
#include "support/brute_force.hpp"
#include "support/kernel_check.hpp"
#include "support/plugins.hpp"

namespace genielab::test {
namespace {

template <class Value>
struct BothWidths {
  template <class Draw>
  BothWidths(std::size_t count, std::size_t dimension, Draw draw) : values(count * dimension) {
    std::generate(values.begin(), values.end(), draw);
    narrow = objects::borrow_vectors(std::span<const Value>(values), dimension);
    wide = objects::make_vectors({values.begin(), values.end()}, dimension);
  }

  void check(std::string_view spec) const {
    INFO(std::string(spec), " in dimension ", wide.dimension);
    const host::Space doubles(metric(spec), wide, job());
    check_kernels(spec, narrow,
                  [&](std::size_t a, std::size_t b) { return doubles.distance(a, b); });
  }

  std::vector<Value> values;
  objects::Objects narrow;
  objects::Objects wide;
};

TEST_CASE("floats of any size and bytes give the distances of doubles") {
  Random random(6);
  const auto any_float = [&] {
    return static_cast<float>(
        std::ldexp(random.uniform() - 0.5, static_cast<int>(random.below(268)) - 140));
  };
  for (const std::size_t dimension : {5, 16, 77}) {
    const BothWidths<float> extreme(36, dimension, any_float);
    const BothWidths<float> plain(36, dimension, [&] { return random.uniform(); });
    const BothWidths<std::uint8_t> bytes(36, dimension, [&] { return random.below(256); });
    for (const char* spec :
         {"euclidean", "manhattan", "maximum", "minkowski:p=3", "cosine", "correlation"}) {
      extreme.check(spec);
      plain.check(spec);
      bytes.check(spec);
    }
  }
}

TEST_CASE("sums of bytes do not overflow in long vectors") {
  constexpr std::size_t dimension = 70'001;
  std::size_t drawn = 0;
  const BothWidths<std::uint8_t> bytes(2, dimension, [&] { return drawn++ < dimension ? 0 : 255; });
  bytes.check("euclidean");
  bytes.check("manhattan");
}

TEST_CASE("plugins that need coordinates get those of narrow vectors") {
  Random random(7);
  const BothWidths<std::uint8_t> bytes(200, 20, [&] { return random.below(4); });
  CHECK(same_edges(tree_by("kdtree", "euclidean", bytes.narrow, 1),
                   tree_by("prim", "euclidean", bytes.narrow, 1)));
  const host::Space narrow(metric("euclidean"), bytes.narrow, job());
  const host::Space wide(metric("euclidean"), bytes.wide, job());
  CHECK(narrow.unchecked().coordinates == nullptr);
  CHECK(host::call_partition(method("kmeans").plugin, narrow, 4, 1, job()) ==
        host::call_partition(method("kmeans").plugin, wide, 4, 1, job()));
  CHECK(same_edges(host::call_hierarchy(method("ward").plugin, narrow, 1, job()),
                   host::call_hierarchy(method("ward").plugin, wide, 1, job())));
}

}  // namespace
}  // namespace genielab::test
