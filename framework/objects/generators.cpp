// Each generator draws k centres, and then for each object a centre and a noisy copy of it.
// Stored results depend on the order of these draws.
#include "objects/generators.hpp"

#include <fmt/format.h>

#include <numeric>

#include "objects/errors.hpp"
#include "objects/iris.hpp"
#include "objects/memory.hpp"
#include "objects/nearest_name.hpp"
#include "objects/normal.hpp"

namespace genielab::objects {
namespace {

using Symbols = std::vector<std::uint32_t>;
using Coordinates = std::vector<double>;

std::size_t count_of(const Arguments& arguments, const char* name) {
  return std::get<std::int64_t>(arguments.at(name));
}

double number_of(const Arguments& arguments, const char* name) {
  return std::get<double>(arguments.at(name));
}

/// Calls `add_copy` with a random centre for each object, and returns the labels. `object_bytes`
/// bounds the memory of a centre or an object.
template <class DrawCentre, class AddCopy>
Labels draw_around_centres(const Arguments& arguments, Random& random, std::size_t object_bytes,
                           DrawCentre draw_centre, AddCopy add_copy) {
  const std::size_t n = count_of(arguments, "n");
  const std::size_t k = count_of(arguments, "k");
  if (n + k > usable_memory() / object_bytes) {
    throw std::bad_alloc();
  }
  std::vector<decltype(draw_centre())> centres(k);
  for (auto& centre : centres) {
    centre = draw_centre();
  }
  std::vector<std::uint32_t> numbers(n);
  for (std::uint32_t& number : numbers) {
    number = 1 + random.below(k);
    add_copy(centres[number - 1]);
  }
  return make_labels(numbers);
}

Coordinates draw_uniform(Random& random, std::size_t count, double side) {
  Coordinates coordinates(count);
  for (double& coordinate : coordinates) {
    coordinate = side * random.uniform();
  }
  return coordinates;
}

/// `mutate` changes a copy of a centre in place.
template <class DrawCentre, class Mutate>
Dataset draw_sequences(const Arguments& arguments, Random& random, std::size_t longest,
                       DrawCentre draw_centre, Mutate mutate) {
  std::vector<Symbols> sequences;
  const auto add_copy = [&](const Symbols& centre) { mutate(sequences.emplace_back(centre)); };
  const std::size_t bytes = sizeof(Symbols) + 2 * longest * sizeof(std::uint32_t);
  Labels truth = draw_around_centres(arguments, random, bytes, draw_centre, add_copy);
  return {make_sequences(sequences), std::move(truth)};
}

std::uint32_t draw_letter(Random& random, std::string_view alphabet) {
  return static_cast<unsigned char>(alphabet[random.below(alphabet.size())]);
}

Symbols draw_string(Random& random, std::size_t length, std::string_view alphabet) {
  Symbols symbols(length);
  for (std::uint32_t& symbol : symbols) {
    symbol = draw_letter(random, alphabet);
  }
  return symbols;
}

/// Gagolewski, Bartoszuk and Cena (2016), the data of Table 4.
Dataset draw_blobs(const Arguments& arguments, Random& random) {
  const std::size_t dimension = count_of(arguments, "d");
  const double sigma = number_of(arguments, "sigma");
  Coordinates values;
  reserve_large(values, count_of(arguments, "n") * dimension);
  const auto draw_centre = [&] { return draw_uniform(random, dimension, 10); };
  const auto add_copy = [&](const Coordinates& centre) {
    for (const double coordinate : centre) {
      values.push_back(coordinate + sigma * draw_normal(random));
    }
  };
  Labels truth =
      draw_around_centres(arguments, random, dimension * sizeof(double), draw_centre, add_copy);
  return {make_vectors(std::move(values), dimension), std::move(truth)};
}

Dataset draw_dna(const Arguments& arguments, Random& random) {
  static constexpr std::string_view bases = "acgt";
  const std::size_t length = count_of(arguments, "length");
  const std::size_t edits = count_of(arguments, "edits");
  const auto mutate = [&](Symbols& strand) {
    for (std::size_t done = 0; done < edits; ++done) {
      enum Edit { insertion, deletion, substitution };
      const auto edit = strand.empty() ? insertion : static_cast<Edit>(random.below(3));
      const auto place = strand.begin() + random.below(strand.size() + (edit == insertion ? 1 : 0));
      if (edit == deletion) {
        strand.erase(place);
      } else if (edit == insertion) {
        strand.insert(place, draw_letter(random, bases));
      } else {
        *place = draw_letter(random, bases);
      }
    }
  };
  const auto draw_centre = [&] { return draw_string(random, length, bases); };
  return draw_sequences(arguments, random, length + edits, draw_centre, mutate);
}

Dataset draw_bits(const Arguments& arguments, Random& random) {
  const std::size_t length = count_of(arguments, "length");
  const double noise = number_of(arguments, "noise");
  const auto mutate = [&](Symbols& bits) {
    for (std::uint32_t& bit : bits) {
      if (random.uniform() < noise) {
        bit = bit == U'0' ? U'1' : U'0';
      }
    }
  };
  const auto draw_centre = [&] { return draw_string(random, length, "01"); };
  return draw_sequences(arguments, random, length, draw_centre, mutate);
}

Dataset draw_rankings(const Arguments& arguments, Random& random) {
  const std::size_t length = count_of(arguments, "length");
  const std::size_t swaps = count_of(arguments, "swaps");
  const auto draw_centre = [&] {
    Symbols ranking(length);
    std::iota(ranking.begin(), ranking.end(), 1);
    random.shuffle(std::span(ranking));
    return ranking;
  };
  const auto mutate = [&](Symbols& ranking) {
    for (std::size_t done = 0; done < swaps; ++done) {
      const std::size_t place = random.below(length - 1);
      std::swap(ranking[place], ranking[place + 1]);
    }
  };
  return draw_sequences(arguments, random, length, draw_centre, mutate);
}

/// A centre is a stroke through five random corners in the unit square. An object has one point in
/// each of `points` equal parts of the stroke.
Dataset draw_shapes(const Arguments& arguments, Random& random) {
  static constexpr std::size_t segments = 4;
  const std::size_t points = count_of(arguments, "points");
  const double sigma = number_of(arguments, "sigma");
  std::vector<Coordinates> sets;
  const auto draw_centre = [&] { return draw_uniform(random, 2 * (segments + 1), 1); };
  const auto add_copy = [&](const Coordinates& corners) {
    Coordinates& set = sets.emplace_back();
    for (std::size_t point = 0; point < points; ++point) {
      const double along = (point + random.uniform()) * segments / points;
      const std::size_t segment = std::min(static_cast<std::size_t>(along), segments - 1);
      for (const std::size_t from : {2 * segment, 2 * segment + 1}) {
        const double exact =
            corners[from] + (along - segment) * (corners[from + 2] - corners[from]);
        set.push_back(exact + sigma * draw_normal(random));
      }
    }
  };
  const std::size_t bytes = 4 * (points + segments) * sizeof(double);
  Labels truth = draw_around_centres(arguments, random, bytes, draw_centre, add_copy);
  return {make_point_sets(sets, 2), std::move(truth)};
}

Parameter whole(const char* name, const char* summary, std::int64_t usual, double least = 1,
                double most = 1e6) {
  return {name, summary, usual, least, most};
}

std::vector<Generator> all_generators() {
  const Parameter n = whole("n", "objects", 1000, 1, object_limit);
  const Parameter k = whole("k", "clusters", 10);
  const auto sigma = [](double usual) {
    return Parameter{"sigma", "standard deviation of the noise", usual, 0, 1e100};
  };
  return {
      {"blobs",
       "normal clouds around centres that are uniform in [0, 10]^d",
       Kind::vectors,
       true,
       {n, whole("d", "dimensions", 2), sigma(0.5), k},
       draw_blobs},
      {"dna",
       "random strings of a, c, g and t after random edits",
       Kind::sequences,
       true,
       {n, whole("length", "letters of a centre", 250),
        whole("edits", "insertions, deletions and substitutions in each object", 100, 0), k},
       draw_dna},
      {"bits",
       "random strings of 0 and 1 with bits flipped",
       Kind::sequences,
       true,
       {n, whole("length", "bits", 250), {"noise", "chance that a bit is flipped", 0.2, 0, 1}, k},
       draw_bits},
      {"shapes",
       "noisy points along random strokes in the unit square",
       Kind::point_sets,
       true,
       {n, whole("points", "points of an object", 40), sigma(0.03), k},
       draw_shapes},
      {"rankings",
       "random permutations with neighbours swapped",
       Kind::sequences,
       true,
       {n, whole("length", "items ranked", 20, 2),
        whole("swaps", "swaps of neighbours in each object", 30, 0), k},
       draw_rankings},
      {"iris",
       "Anderson's and Fisher's 150 irises of three species",
       Kind::vectors,
       false,
       {},
       [](const Arguments&, Random&) { return iris_from(0); }},
      {"iris5",
       "the same with only the last five of Iris setosa",
       Kind::vectors,
       false,
       {},
       [](const Arguments&, Random&) { return iris_from(45); }},
  };
}

}  // namespace

Arguments Generator::complete(const Arguments& given) const {
  return complete_arguments(parameters, given, fmt::format("generator \"{}\"", name));
}

Dataset Generator::generate(const Arguments& given, std::uint64_t seed) const {
  // Methods start their own stream from the same seed; the data must not share it.
  Random random(Random(seed).next());
  try {
    Dataset dataset = draw(complete(given), random);
    dataset.description = fmt::format("{}: {} objects, {}", name, dataset.objects.count, summary);
    return dataset;
  } catch (const std::bad_alloc&) {
    throw InputError(
        fmt::format("generator \"{}\": the objects do not fit in {} of memory; lower n", name,
                    size_text(usable_memory())));
  }
}

std::span<const Generator> generators() {
  static const std::vector<Generator> all = all_generators();
  return all;
}

const Generator& find_generator(std::string_view name) {
  return find_named(generators(), name, "generator");
}

}  // namespace genielab::objects
