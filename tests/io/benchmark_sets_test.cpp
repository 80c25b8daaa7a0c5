#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <filesystem>
#include <sstream>
#include <string>

#include "objects/generators.hpp"
#include "reading.hpp"

namespace genielab::io {
namespace {

const char* const benchmark_folder = std::getenv("GENIELAB_DATA");

Kinds metric_of(const std::string& set) {
  if (set.starts_with("actg")) {
    return like_levenshtein;
  }
  if (set.starts_with("binstr") || set == "digits2k_pixels") {
    return like_hamming;
  }
  return set == "digits2k_points" ? like_hausdorff : like_euclidean;
}

/// These files are simple enough for the standard library to read.
Objects read_plainly(const std::string& text, const std::string& set) {
  Objects objects;
  std::istringstream stream(text);
  if (set.starts_with("actg") || set.starts_with("binstr")) {
    for (std::string line; stream >> line;) {
      objects.symbols.insert(objects.symbols.end(), line.begin(), line.end());
    }
    return objects;
  }
  const bool points = set == "digits2k_points";
  double value = 0;
  for (std::size_t cell = 0; stream >> value; ++cell) {
    if (!points || cell % 3 != 0) {
      objects.values.push_back(value);
    }
  }
  return objects;
}

template <class Items>
bool has_ends(const Items& all, const Items& head, const Items& tail) {
  return all.size() >= std::max(head.size(), tail.size()) && all.empty() == head.empty() &&
         std::equal(head.begin(), head.end(), all.begin()) &&
         std::equal(tail.rbegin(), tail.rend(), all.rbegin());
}

TEST_CASE("all 29 benchmark sets read rightly given only their metric" *
          doctest::skip(benchmark_folder == nullptr)) {
  std::size_t sets = 0;
  for (const auto& entry : std::filesystem::directory_iterator(benchmark_folder)) {
    const std::string set = entry.path().stem().stem();
    if (!entry.path().string().ends_with(".data.gz")) {
      continue;
    }
    INFO(set);
    ++sets;
    const Dataset dataset = read_dataset(entry.path(), {.accepted = metric_of(set)});
    const std::string text = read_text(entry.path(), 1 << 30);
    const std::size_t count = set == "digits2k_points" ? 2000 : std::ranges::count(text, '\n');
    CHECK(dataset.objects.count == count);
    // Streams are slow, so they read the two ends only.
    const std::size_t cut = std::min<std::size_t>(text.size(), 20'000);
    const Objects head = read_plainly(text.substr(0, text.rfind('\n', cut)), set);
    const Objects tail = read_plainly(text.substr(text.find('\n', text.size() - cut)), set);
    CHECK(has_ends(dataset.objects.values, head.values, tail.values));
    CHECK(has_ends(dataset.objects.symbols, head.symbols, tail.symbols));
    CHECK(dataset.warnings.empty());
    const Labels labels =
        read_labels(entry.path().parent_path() / (set + ".labels.gz"), dataset.objects);
    CHECK(labels.classes.size() == count);
    if (set == "iris" || set == "iris5") {
      const Dataset embedded = objects::find_generator(set).generate({}, 0);
      CHECK(embedded.objects.values == head.values);
      CHECK(embedded.truth.value().classes == labels.classes);
    }
  }
  CHECK(sets >= 29);
}

}  // namespace
}  // namespace genielab::io
