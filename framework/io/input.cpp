#include "io/input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

#include "io/guesses/rules.hpp"
#include "io/text.hpp"
#include "objects/memory.hpp"

namespace genielab::io {

Input::Input(std::string file_name, ReadOptions settings)
    : name(std::move(file_name)),
      options(std::move(settings)),
      similarity(options.greatest_similarity()),
      wanted(options.accepted) {
  if (options.input) {
    wanted = static_cast<Kinds>(objects::kind_named(*options.input).value());
  } else if (similarity) {
    wanted = static_cast<Kinds>(Kind::matrix);
  }
}

bool Input::is_for(std::string_view metric) const {
  return !options.is_foreign_gower &&
         std::string_view(options.metric).substr(0, options.metric.find(':')) == metric;
}

std::string_view Input::metric_argument(std::string_view parameter) const {
  const std::string_view spec = options.metric;
  for (const std::string_view argument : split(spec.substr(spec.find(':') + 1), ',')) {
    if (argument.starts_with(std::string(parameter) + '=')) {
      return argument.substr(parameter.size() + 1);
    }
  }
  return {};
}

void Input::guess(const Rule& rule, const char* place, std::string_view value) {
  if (options.*rule.setting) {
    return;
  }
  guesses.push_back({rule.setting, std::string(rule.value.empty() ? value : rule.value),
                     std::string(rule.evidence)});
  if (rule.setting == &ReadOptions::format && !rule.otherwise.empty()) {
    caveat_ = fmt::format(" (the format was guessed as {}; if that is wrong, use {})", rule.value,
                          flag(rule.setting, rule.otherwise));
  }
  if (!rule.doubt.empty()) {
    warn(place, "{}, so {}; if that is wrong, use {}", rule.evidence, rule.doubt,
         flag(rule.setting, rule.otherwise));
  }
}

void Input::require_room(double bytes, std::string_view what) const {
  const std::uint64_t usable = objects::usable_memory();
  if (bytes > static_cast<double>(usable) / 2) {
    refuse(nullptr,
           "{} need {}, which is more than half of the {} of memory at hand; take a sample, or a "
           "larger machine",
           what, bytes < 0x1p63 ? objects::size_text(bytes) : fmt::format("{:.3g} bytes", bytes),
           objects::size_text(usable));
  }
}

std::string_view Input::body() const {
  std::string_view rest = text;
  for (auto lines = parse_count(options.skip.value_or("0")).value(); lines > 0 && !rest.empty();
       --lines) {
    take_line(rest);
  }
  return rest;
}

bool Input::has_extension(std::initializer_list<std::string_view> extensions) const {
  const std::string lower = lower_case(name);
  const std::string_view stem(lower.data(), lower.size() - (lower.ends_with(".gz") ? 3 : 0));
  return std::any_of(extensions.begin(), extensions.end(),
                     [&](std::string_view extension) { return stem.ends_with(extension); });
}

std::size_t Input::line_of(const char* place) const {
  return 1 + std::count(text.data(), place, '\n');
}

void Input::refuse_as_empty() const {
  if (text.find_first_not_of(" \t\n") == std::string_view::npos) {
    refuse(nullptr, "it is empty; give a file with at least one object");
  }
  refuse(nullptr, "it has no objects, only a header, comments or skipped lines; see {}, {} and {}",
         flag(&ReadOptions::header), flag(&ReadOptions::comment), flag(&ReadOptions::skip));
}

void Input::forbid_columns(std::string_view format, std::string_view other_remedy) const {
  for (const Setting setting :
       {&ReadOptions::id_column, &ReadOptions::columns, &ReadOptions::truth_column}) {
    if (options.*setting) {
      refuse(nullptr, "{} is for tables, and this is {}; leave it out{}", flag(setting), format,
             other_remedy);
    }
  }
}

std::string Input::locate(const char* place, std::string_view message) const {
  const std::string line = place == nullptr ? "" : fmt::format(":{}", line_of(place));
  return fmt::format("{}{}: {}", name, line, message);
}

}  // namespace genielab::io
