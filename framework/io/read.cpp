#include "io/read.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "io/formats/decode.hpp"
#include "io/formats/detect.hpp"
#include "io/formats/input.hpp"
#include "io/formats/npy.hpp"
#include "io/limits.hpp"
#include "io/source.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

std::string describe_lengths(const Objects& objects, std::string_view noun) {
  std::size_t shortest = objects.length_of(0);
  std::size_t longest = shortest;
  for (std::size_t row = 1; row < objects.count; ++row) {
    shortest = std::min(shortest, objects.length_of(row));
    longest = std::max(longest, objects.length_of(row));
  }
  return (shortest == longest ? "" : fmt::format("{} to ", shortest)) + counted(longest, noun);
}

std::string describe(const Objects& objects) {
  const std::size_t count = objects.count;
  switch (objects.kind) {
    case Kind::vectors:
      return counted(count, "vector") + " of " + counted(objects.dimension, "number");
    case Kind::sequences:
      return counted(count, "sequence") + " of " + describe_lengths(objects, "symbol");
    case Kind::point_sets:
      return fmt::format("{} of {} in {}", counted(count, "point set"),
                         describe_lengths(objects, "point"),
                         counted(objects.dimension, "dimension"));
    case Kind::series:
      return fmt::format("{} series of {}", count, describe_lengths(objects, "number"));
    case Kind::matrix:
    case Kind::opaque:
      break;
  }
  return "distances between " + counted(count, "object");
}

bool looks_like_distances(const Objects& objects) {
  if (objects.kind != Kind::vectors || objects.count != objects.dimension) {
    return false;
  }
  double largest = 0;
  double largest_on_diagonal = 0;
  for (std::size_t row = 0; row < objects.count; ++row) {
    largest_on_diagonal = std::max(largest_on_diagonal, std::abs(objects.values_of(row)[row]));
    for (std::size_t column = 0; column < row; ++column) {
      const double below = objects.values_of(row)[column];
      if (std::abs(below - objects.values_of(column)[row]) > matrix_tolerance * below) {
        return false;
      }
      largest = std::max(largest, below);
    }
  }
  return largest_on_diagonal < matrix_tolerance * largest;
}

Objects in_wanted_kind(Objects objects, const Input& input) {
  if (input.options.input) {
    const std::optional<Kind> kind = accepted_kind(objects, input.wanted);
    if (!kind) {
      input.refuse(nullptr, "it holds {}, which cannot be read as {}{}; change {}",
                   describe(objects), *input.options.input,
                   input.wants(Kind::sequences) ? " (text, or integers from 0 to 4294967295)" : "",
                   input.flag(&ReadOptions::input));
    }
    objects = convert(std::move(objects), *kind);
  }
  const Kind kind = accepted_kind(objects, input.options.accepted).value_or(objects.kind);
  return convert(std::move(objects), kind);
}

Dataset read_source(Source& source, Input& input) {
  if (is_npy(source) || input.options.format == "npy") {
    return {read_npy(source, input)};
  }
  const TextBuffer text = decode(source, input, text_size_limit);
  return read_any_text(input);
}

Dataset read_and_describe(std::unique_ptr<Source> source, const ReadOptions& options) {
  options.check();
  Input input(source->name(), options);
  Dataset dataset;
  try {
    dataset = read_source(*unzipped(std::move(source)), input);
    dataset.objects = in_wanted_kind(std::move(dataset.objects), input);
  } catch (const std::bad_alloc&) {
    input.refuse_for_memory();
  }
  if (dataset.objects.count > objects::object_limit) {
    input.refuse(nullptr, "it has more than {} objects, which is the limit; take a sample",
                 objects::object_limit);
  }
  if (looks_like_distances(dataset.objects)) {
    input.warn(nullptr,
               "it is square and symmetric with a zero diagonal, so it looks like distances; if it "
               "is, use {}",
               input.flag(&ReadOptions::input, "matrix"));
  }
  dataset.description = fmt::format("{}: {}", input.name, describe(dataset.objects));
  for (const std::string& note : input.notes) {
    dataset.description += "; " + note;
  }
  dataset.warnings = std::move(input.warnings);
  return dataset;
}

}  // namespace

Dataset read_dataset(const std::filesystem::path& file, const ReadOptions& options) {
  return read_and_describe(open_file(file), options);
}

Dataset parse_dataset(std::string_view bytes, const std::string& name, const ReadOptions& options) {
  return read_and_describe(open_memory(bytes, name), options);
}

std::string read_text(const std::filesystem::path& file, std::size_t size_limit) {
  Input input(display_name(file), {});
  const TextBuffer text = decode(*unzipped(open_file(file)), input, size_limit);
  return std::string(input.text);
}

}  // namespace genielab::io
