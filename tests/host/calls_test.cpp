#include "host/calls.hpp"

#include <doctest/doctest.h>

#include <chrono>
#include <cmath>
#include <genielab/plugin.hpp>
#include <numeric>

#include "objects/errors.hpp"
#include "support/plugins.hpp"

namespace genielab::test {
namespace {

/// The difference of two numbers, but `poison` between 2 and 4, where 0 stands for NaN.
struct Poisoned {
  static constexpr auto name = "poisoned";
  double poison = 2;
  int repeats = 1;
  std::string note = "plain";

  void parameters(Parameters& declare) {
    declare("poison", poison);
    declare("repeats", repeats, "", {.minimum = 1, .maximum = 9});
    declare("note", note);
  }
  double operator()(Vector a, Vector b) const {
    if (a[0] * b[0] != 8) {
      return std::abs(a[0] - b[0]);
    }
    return poison == 0 ? std::nan("") : poison;
  }
};

/// The difference of two numbers, which takes at least a microsecond.
template <bool triangle_inequality>
struct Costly {
  static constexpr auto name = "costly";

  Properties properties() const {
    return {.triangle_inequality = triangle_inequality, .costly = true};
  }
  double operator()(Vector a, Vector b) const {
    const auto end = std::chrono::steady_clock::now() + std::chrono::microseconds(1);
    while (std::chrono::steady_clock::now() < end) {
    }
    return std::abs(a[0] - b[0]);
  }
};

/// Runs out of memory, or only says so.
struct Greedy {
  static constexpr auto name = "greedy";
  bool in_words = false;

  void parameters(Parameters& declare) { declare("in_words", in_words); }
  double operator()(Vector /*a*/, Vector /*b*/) const {
    if (in_words) {
      throw std::runtime_error("out of memory");
    }
    throw std::bad_alloc();
  }
};

/// Ignores the metric's errors, and returns a path or, if asked, one edge again and again.
struct Careless {
  static constexpr auto name = "careless";
  bool cycle = false;

  void parameters(Parameters& declare) { declare("cycle", cycle); }
  void spanning_tree(Space space, Services /*services*/, std::span<Edge> tree) const {
    for (Rank rank = 0; rank < tree.size(); ++rank) {
      genielab_error ignored{};
      tree[rank] = {cycle ? 0 : rank, cycle ? 1 : rank + 1, 0};
      space.raw().distance(space.raw().state, rank, rank + 1, &tree[rank].distance, &ignored);
    }
  }
};

template <class Plugin>
host::Configured linked_in(const host::Arguments& arguments = {}) {
  static const host::Plugin plugin =
      host::read_descriptor(detail::library<Plugin>()->plugins[0], "test");
  return host::Configured(plugin, arguments);
}

host::BuiltTree run_on_three(const host::Configured& by, double poison,
                             const host::Job& on = job()) {
  objects::Objects objects = objects::make_vectors({1, 2, 4}, 1);
  objects.ids = {"one", "two", "four"};
  const host::Space space(linked_in<Poisoned>({{"poison", poison}}), objects, on);
  return host::call_strategy(by, space, registry(), on);
}

template <class Metric>
host::BuiltTree run_auto_on_a_line(std::size_t count, const host::Job& on) {
  std::vector<double> values(count);
  std::iota(values.begin(), values.end(), 0);
  const objects::Objects objects = objects::make_vectors(values, 1);
  const host::Space space(linked_in<Metric>(), objects, on);
  return host::call_strategy(strategy("auto"), space, registry(), on);
}

TEST_CASE("auto spares the calls of a costly metric") {
  CHECK_EQ(run_auto_on_a_line<Costly<true>>(200, job()).strategy, "vptree");
  CHECK_EQ(run_auto_on_a_line<Costly<false>>(200, job()).strategy, "prim");
}

TEST_CASE("auto names the approximate strategy before a run of hours, and only then") {
  std::string said;
  std::atomic<bool> started = false;
  host::Job stopping = job(1);
  stopping.log = [&](std::string_view line) { said += line; };
  stopping.progress = [&](double /*fraction*/) { started = true; };
  stopping.cancelled = &started;
  CHECK_THROWS_AS(run_auto_on_a_line<Costly<false>>(1000, stopping), Cancelled);
  CHECK(said.empty());
  started = false;
  CHECK_THROWS_AS(run_auto_on_a_line<Costly<false>>(200'000, stopping), Cancelled);
  CHECK_NE(said.find("may take about"), std::string::npos);
  CHECK_NE(said.find("`mst=approximate`"), std::string::npos);
}

TEST_CASE("arguments are typed, completed with defaults and written as JSON") {
  const auto configured = linked_in<Poisoned>(host::parse_spec("x:repeats=3,note=a\"b").arguments);
  CHECK_EQ(std::string(configured.json()), R"({"note":"a\"b","poison":2,"repeats":3})");
  CHECK_EQ(configured.spec(), "poisoned:note=a\"b,repeats=3");
}

TEST_CASE("a bad argument is refused with the cause") {
  const auto configure = [](const char* spec) {
    linked_in<Poisoned>(host::parse_spec(spec).arguments);
  };
  using doctest::Contains;
  CHECK_THROWS_WITH_AS(configure("x:repeat=3"), Contains("mean \"repeats\""), InputError);
  CHECK_THROWS_WITH_AS(configure("x:repeats=1.5"), Contains("whole number"), InputError);
  CHECK_THROWS_WITH_AS(configure("x:repeats=10"), Contains("from 1 to 9"), InputError);
  CHECK_THROWS_WITH_AS(configure("x:poison=nan"), Contains("a number"), InputError);
  CHECK_THROWS_WITH_AS(configure("x:poison"), Contains("key=value"), InputError);
  CHECK_THROWS_WITH_AS(configure("x:poison=1,poison=2"), Contains("twice"), InputError);
}

TEST_CASE("NaN and negative distances name the metric and the objects, under any strategy") {
  for (const auto& by :
       {strategy("prim"), strategy("sieve"), strategy("auto"), linked_in<Careless>()}) {
    CHECK_THROWS_WITH_AS(run_on_three(by, 0),
                         R"(metric "poisoned" on objects "two" and "four": the distance is NaN)",
                         Failure);
    CHECK_THROWS_WITH_AS(run_on_three(by, -1), doctest::Contains("-1 is negative"), Failure);
  }
}

TEST_CASE("a plugin's want of memory is the host's, by its status and not by its words") {
  const objects::Objects objects = objects::make_vectors({1, 2, 4}, 1);
  const auto run = [&](bool in_words) {
    const host::Space space(linked_in<Greedy>({{"in_words", in_words}}), objects, job());
    host::call_strategy(strategy("prim"), space, registry(), job());
  };
  CHECK_THROWS_AS(run(false), std::bad_alloc);
  CHECK_THROWS_WITH_AS(run(true), doctest::Contains("metric \"greedy\""), Failure);
}

TEST_CASE("a strategy's edges must span") {
  CHECK_EQ(run_on_three(linked_in<Careless>(), 2).edges.size(), 2);
  CHECK_THROWS_WITH_AS(run_on_three(linked_in<Careless>({{"cycle", true}}), 2),
                       doctest::Contains("do not span"), Failure);
}

TEST_CASE("a strategy that does not fit is refused, naming those that do") {
  for (const char* name : {"vptree", "kdtree"}) {
    CHECK_THROWS_WITH_AS(run_on_three(strategy(name), 2),
                         doctest::Contains("these fit: auto, prim, sieve"), NotApplicable);
  }
}

TEST_CASE("auto reports the strategy that did the work") {
  CHECK_EQ(run_on_three(strategy("auto"), 2).strategy, "sieve");
}

TEST_CASE("a cancelled job stops") {
  const std::atomic<bool> cancelled = true;
  const host::Job stopping{.pool = job().pool, .cancelled = &cancelled};
  for (const char* name : {"prim", "sieve", "auto"}) {
    CHECK_THROWS_AS(run_on_three(strategy(name), 2, stopping), Cancelled);
  }
}

TEST_CASE("a cache gives the metric's distances in any order of ranks, without the metric") {
  const objects::Objects objects = objects::make_vectors({1, 2, 4}, 1);
  const auto cache =
      host::compute_distances(linked_in<Poisoned>({{"poison", 7.0}}), objects, job());
  const host::Space space(linked_in<Poisoned>(), objects, {2, 0, 1}, job(), &cache);
  CHECK_EQ(space.distance(0, 1), 3);
  CHECK_EQ(space.distance(2, 0), 7);
  CHECK_EQ(space.distance(1, 2), 1);
  CHECK_EQ(space.evaluations(), 3);
}

TEST_CASE("fields beyond a table's size read as zero") {
  genielab_strategy older{offsetof(genielab_strategy, flags), 5, 7, nullptr};
  const auto read = host::read_table<genielab_strategy>(&older);
  CHECK_EQ(read.needs, 5);
  CHECK_EQ(read.flags, 0);
}

}  // namespace
}  // namespace genielab::test
