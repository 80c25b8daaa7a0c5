#include "io/read.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <memory>
#include <new>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "io/audit/audit.hpp"
#include "io/decode.hpp"
#include "io/formats/readers.hpp"
#include "io/input.hpp"
#include "io/limits.hpp"
#include "io/signatures.hpp"
#include "io/source.hpp"
#include "io/text.hpp"
#include "objects/memory.hpp"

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
  return seen_as(input.options.accepted, std::move(objects));
}

Dataset read_source(Source& source, Input& input, const Format*& format) {
  input.source = &source;
  format = binary_format_of(source.peek(signature_size), input);
  TextBuffer text;
  if (format == nullptr) {
    text = decode(source, input, text_size_limit);
    format = text_format_of(input);
  }
  return format != nullptr ? format->read(input) : read_unmarked(input);
}

/// The settings that were given, guessed, or implied by the signature and the metric.
ReadOptions pin(const Input& input, const Format* format, Kind kind) {
  ReadOptions pinned = input.options;
  pinned.input = input.options.input.value_or(std::string(name_of(kind)));
  if (format != nullptr && !pinned.format) {
    pinned.format = format->name;
  }
  for (const Guess& guess : input.guesses) {
    if (!guess.value.empty()) {
      pinned.*guess.setting = guess.value;
    }
  }
  return pinned;
}

Inspection inspect_source(std::unique_ptr<Source> source, const ReadOptions& options) {
  options.check();
  Input input(source->name(), options);
  Inspection found;
  Dataset& dataset = found.dataset;
  const Format* format = nullptr;
  try {
    dataset = read_source(*unzipped(std::move(source)), input, format);
    found.pinned = pin(input, format, dataset.objects.kind);
    audit_objects(input, dataset.objects);
    dataset.objects = in_wanted_kind(std::move(dataset.objects), input);
  } catch (const std::bad_alloc& error) {
    input.refuse(nullptr, "reading it {}", objects::shortfall_text(error));
  }
  if (dataset.objects.count > objects::object_limit) {
    input.refuse(nullptr, "it has more than {} objects, which is the limit; take a sample",
                 objects::object_limit);
  }
  if (input.similarity && dataset.objects.kind != Kind::matrix) {
    input.refuse(nullptr, "it holds {}, and {} is for matrices and pairs; leave it out",
                 describe(dataset.objects), input.flag(&ReadOptions::similarity));
  }
  dataset.description = fmt::format("{}: {}", input.name, describe(dataset.objects));
  for (const std::string& note : input.notes) {
    dataset.description += "; " + note;
  }
  dataset.warnings = std::move(input.warnings);
  found.format =
      (format != nullptr ? *format : format_named(found.pinned.format.value_or("lines"))).title;
  found.columns = std::move(input.column_uses);
  found.first_rows = std::move(input.first_rows);
  found.guesses = std::move(input.guesses);
  return found;
}

}  // namespace

Inspection inspect_file(const std::filesystem::path& file, const ReadOptions& options) {
  return inspect_source(open_file(file), options);
}

Inspection inspect_bytes(std::string_view bytes, const std::string& name,
                         const ReadOptions& options) {
  return inspect_source(open_memory(bytes, name), options);
}

Dataset read_dataset(const std::filesystem::path& file, const ReadOptions& options) {
  return inspect_file(file, options).dataset;
}

Dataset parse_dataset(std::string_view bytes, const std::string& name, const ReadOptions& options) {
  return inspect_bytes(bytes, name, options).dataset;
}

std::string read_text(const std::filesystem::path& file, std::size_t size_limit) {
  Input input(display_name(file), {});
  const TextBuffer text = decode(*unzipped(open_file(file)), input, size_limit);
  return std::string(input.text);
}

}  // namespace genielab::io
