#include <sstream>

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
    for (std::string line; stream >> line; ++objects.count) {
      objects.symbols.insert(objects.symbols.end(), line.begin(), line.end());
    }
    return objects;
  }
  const bool points = set == "digits2k_points";
  objects.count = points ? 2000 : std::count(text.begin(), text.end(), '\n');
  double value = 0;
  for (std::size_t cell = 0; stream >> value; ++cell) {
    if (!points || cell % 3 != 0) {
      objects.values.push_back(value);
    }
  }
  return objects;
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
    const Objects expected = read_plainly(read_text(entry.path(), 1 << 30), set);
    CHECK(dataset.objects.count == expected.count);
    CHECK(
        (dataset.objects.values == expected.values && dataset.objects.symbols == expected.symbols));
    CHECK(dataset.warnings.empty());
    const Labels labels =
        read_labels(entry.path().parent_path() / (set + ".labels.gz"), dataset.objects);
    CHECK(labels.classes.size() == expected.count);
    if (set == "iris" || set == "iris5") {
      const Dataset embedded = objects::find_generator(set).generate({}, 0);
      CHECK(embedded.objects.values == expected.values);
      CHECK(embedded.truth.value().classes == labels.classes);
    }
  }
  CHECK(sets >= 29);
}

}  // namespace
}  // namespace genielab::io
