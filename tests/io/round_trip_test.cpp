#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <genielab/plugin/random.hpp>
#include <initializer_list>
#include <string>
#include <vector>

#include "reading.hpp"

namespace genielab::io {
namespace {

std::string one_of(Random& random, std::initializer_list<const char*> choices) {
  return choices.begin()[random.below(choices.size())];
}

/// Small integers, short decimals, or any finite bits at all.
double any_value(Random& random) {
  const double wild = std::bit_cast<double>(random.next());
  const double small = static_cast<double>(random.below(2000)) - 1000;
  const std::uint64_t style = random.below(3);
  return style == 0 && std::isfinite(wild) ? wild : small / (style == 1 ? 4 : 1);
}

/// One of the ways in which programs write tables.
struct Style {
  explicit Style(Random& random)
      : delimiter(one_of(random, {",", ", ", ";", "\t", " ", "   ", "|"})),
        line_end(one_of(random, {"\n", "\r\n", "\r", "\n\n", "\n# remark\n"})),
        top(one_of(random, {"", "\ufeff", "# made, by; us\n", "Our-title\n\n"})),
        comma(random.below(2) == 0),
        zipped(random.below(4) == 0) {}

  std::string number(double value) const {
    std::string text = fmt::format("{}", value);
    std::replace(text.begin(), text.end(), '.', comma ? ',' : '.');
    return comma && delimiter[0] == ',' ? '"' + text + '"' : text;
  }

  Dataset read(const std::string& body, const ReadOptions& options = {}) const {
    return parse_dataset(zipped ? gzipped(top + body) : top + body, "f", options);
  }

  std::string delimiter;
  std::string line_end;
  std::string top;
  bool comma;
  bool zipped;
};

std::string awkward_id(Random& random, std::size_t row) {
  std::string id = fmt::format("n{}", row);
  for (std::size_t count = random.below(4); count > 0; --count) {
    id += one_of(random, {" ", ",", ";", "\t", "\"\"", "#", "\u4e2d", "'", "\n", "|"});
  }
  return id;
}

std::string undoubled(std::string id) {
  for (std::size_t at = id.find('"'); at != std::string::npos; at = id.find('"', at + 1)) {
    id.erase(at, 1);
  }
  return id;
}

TEST_CASE("random tables in random styles read back bit for bit") {
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    Random random(seed);
    const Style style(random);
    const std::size_t columns = 2 + random.below(4);
    const bool named = random.below(2) == 0;
    std::string file;
    if (random.below(2) == 0) {
      for (std::size_t column = named ? 0 : 1; column <= columns; ++column) {
        file += fmt::format("v{}{}", column, column == columns ? style.line_end : style.delimiter);
      }
    }
    Objects expected{Kind::vectors, 3 + random.below(8), columns};
    for (std::size_t row = 0; row < expected.count; ++row) {
      if (named) {
        const std::string id = awkward_id(random, row);
        file += '"' + id + '"' + style.delimiter;
        expected.ids.push_back(undoubled(id));
      }
      for (std::size_t column = 1; column <= columns; ++column) {
        expected.values.push_back(any_value(random));
        file += style.number(expected.values.back()) +
                (column == columns ? style.line_end : style.delimiter);
      }
    }
    INFO(style.top, file);
    REQUIRE(result_or_error([&] { return notation(style.read(file).objects); }) ==
            notation(expected));
  }
}

TEST_CASE("random matrices read back from every layout") {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Random random(seed);
    Style style(random);
    const std::size_t count = 3 + random.below(5);
    const std::string layout = one_of(random, {"square", "lower", "phylip", "phylip lower"});
    const bool phylip = layout.starts_with("phylip");
    if (phylip) {
      style.delimiter = " ";
      style.line_end = "\r\n";
      style.top = std::to_string(count) + "\n";
    }
    const bool named = phylip || random.below(2) == 0;
    Objects expected = objects::make_matrix({}, count);
    std::vector<std::vector<double>> full(count, std::vector<double>(count));
    std::string file;
    for (std::size_t row = 0; row < count; ++row) {
      for (std::size_t column = row + 1; column < count; ++column) {
        expected.values.push_back(random.below(3) == 0 ? 0 : std::abs(any_value(random)));
        full[row][column] = full[column][row] = expected.values.back();
      }
      std::string line = named ? expected.ids.emplace_back(fmt::format("n{}", row)) : "";
      const std::size_t length = !layout.ends_with("lower") ? count : phylip ? row : row + 1;
      for (std::size_t column = 0; column < length; ++column) {
        line += (line.empty() ? "" : style.delimiter) + style.number(full[row][column]);
      }
      file += line + style.line_end;
    }
    INFO(style.top, file);
    REQUIRE(result_or_error([&] {
              return notation(style.read(file, {.input = "matrix"}).objects);
            }) == notation(expected));
  }
}

TEST_CASE("random records read back from FASTA and FASTQ at any wrapping") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const bool fastq = random.below(2) == 0;
    const std::string line_end = one_of(random, {"\n", "\r\n", "\n\n"});
    const std::size_t wrap = 1 + random.below(30);
    std::string file;
    std::string expected = "sequences ";
    for (std::size_t record = 0; record < 4; ++record) {
      std::string letters;
      std::string qualities;
      expected += fmt::format("{}r{} x:", record == 0 ? "" : "|", record);
      for (std::size_t place = random.below(40); place > 0; --place) {
        const std::size_t base = random.below(8);
        const std::string gap = place % wrap == 0 ? line_end : "";
        letters += "ACGTacgt"[base] + gap;
        qualities += one_of(random, {"@", "+", ">", "#", "I"}) + gap;
        expected += "ACGT"[base % 4];
      }
      file += fastq
                  ? fmt::format("@r{1} x{0}{2}{0}+{0}{3}{0}", line_end, record, letters, qualities)
                  : fmt::format(">r{1} x{0}{2}{0}", line_end, record, letters);
    }
    INFO(file);
    REQUIRE(notation(parse_dataset(file, "f").objects) == expected);
  }
}

}  // namespace
}  // namespace genielab::io
