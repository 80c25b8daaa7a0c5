// NEXUS: the matrix of a DATA, CHARACTERS or DISTANCES block. Other blocks are passed over.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/formats/alignment.hpp"
#include "io/formats/matrix_builder.hpp"
#include "io/formats/nexus_scanner.hpp"
#include "io/formats/readers.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// What the commands above a matrix declare.
struct NexusBlock {
  std::string name;
  std::map<std::string, std::string> settings;
  std::vector<std::string> taxa;

  std::string value(const std::string& key) const {
    return settings.contains(key) ? lower_case(settings.at(key)) : "";
  }
  /// `key`, `key=yes`, `key=no` and `nokey`.
  bool is_on(const std::string& key, bool usually) const {
    return settings.contains(key) ? !is_one_of(value(key), {"no", "false"})
                                  : usually && !settings.contains("no" + key);
  }
  std::size_t count(const std::string& key) const { return parse_count(value(key)).value_or(0); }
};

/// Walks through the rows of a matrix, in one piece each or interleaved.
class NexusMatrix {
 public:
  NexusMatrix(Input& input, NexusScanner scanner, const NexusBlock& block)
      : input_(input),
        scanner_(scanner),
        block_(block),
        start_(scanner.place()),
        interleaved_(block.is_on("interleave", false)),
        transposed_(block.is_on("transpose", false)) {}

  Dataset read_characters() {
    taxa_ = block_.count("ntax");
    const std::size_t sites = block_.count("nchar");
    if (sites == 0 || (transposed_ && taxa_ == 0)) {
      input_.refuse(start_, "the matrix has no declared size; add DIMENSIONS NTAX= NCHAR=");
    }
    const auto length = [&](std::size_t /*row*/) { return transposed_ ? taxa_ : sites; };
    const std::size_t rows = transposed_ ? sites : taxa_;
    if (block_.value("datatype") == "continuous") {
      const auto numbers = in_taxa(read_rows<double>(rows, length, [&] { return take_number(); }));
      Objects vectors = as_vectors(numbers);
      input_.forbid_columns("NEXUS");
      input_.notes.emplace_back("NEXUS, continuous characters");
      return {std::move(vectors)};
    }
    if (block_.is_on("tokens", false)) {
      input_.refuse(start_,
                    "states that are words (TOKENS) are not read; give one symbol for each");
    }
    const auto states = in_taxa(read_rows<char32_t>(rows, length, [&] { return take_state(); }));
    if (block_.is_on("respectcase", false) && !input_.options.letter_case) {
      input_.options.letter_case = "keep";
    }
    return aligned_sequences(input_, {std::move(names_), spell_states(states)}, "NEXUS");
  }

  Dataset read_distances() {
    input_.forbid_columns("a matrix");
    input_.notes.emplace_back("NEXUS");
    const std::size_t count = block_.count("ntax");
    const bool upper = block_.value("triangle") == "upper";
    const bool both = block_.value("triangle") == "both";
    const std::size_t diagonal = block_.is_on("diagonal", true) ? 1 : 0;
    if (count == 0) {
      input_.refuse(start_, "the matrix has no declared size; add DIMENSIONS NTAX=");
    }
    const auto length = [&](std::size_t row) {
      return (both ? count - 1 : upper ? count - 1 - std::min(row, count - 1) : row) + diagonal;
    };
    const auto rows = read_rows<double>(count, length, [&] { return take_number(); });
    MatrixBuilder matrix(input_, count, both);
    for (std::size_t row = 0; row < count; ++row) {
      std::size_t column = upper ? row : 0;
      for (const double value : rows[row]) {
        column += diagonal == 0 && column == row ? 1 : 0;
        matrix.add(row, column++, value, start_);
      }
    }
    return {matrix.finish(std::move(names_), "distances")};
  }

 private:
  /// The row that comes next. Case does not count in a name, and "_" is a space.
  std::size_t take_row_name(std::size_t index, std::size_t count) {
    const bool labelled = block_.is_on("labels", true);
    const std::size_t turn = count == 0 || !interleaved_ ? index : index % count;
    const bool listed = turn < block_.taxa.size() && !transposed_;
    const std::string name = labelled ? scanner_.word()
                             : listed ? block_.taxa[turn]
                                      : std::to_string(turn + 1);
    std::string key = lower_case(name);
    std::ranges::replace(key, '_', ' ');
    const auto [entry, is_new] = rows_.try_emplace(key, names_.size());
    if (is_new || !interleaved_ || index < count) {
      names_.push_back(name);
      return names_.size() - 1;
    }
    return turn < names_.size() && names_[turn] == name ? turn : entry->second;
  }

  /// `count` is 0 if it is not declared.
  template <class Item, class Length, class Take>
  std::vector<std::vector<Item>> read_rows(std::size_t count, Length length_of, Take take) {
    std::vector<std::vector<Item>> rows;
    const auto goes_on = [&](bool in_line) {
      const char next = scanner_.peek(in_line);
      return next != ';' && next != '\n' && next != 0;
    };
    for (std::size_t index = 0; goes_on(false); ++index) {
      const char* const place = scanner_.place();
      const std::size_t row = take_row_name(index, count);
      rows.resize(names_.size());
      while (interleaved_ ? goes_on(true) : rows[row].size() < length_of(row) && goes_on(false)) {
        rows[row].push_back(take());
      }
      const char next = scanner_.peek(true);
      const bool ends_within_word = !interleaved_ && next != ';' && next != '\n' &&
                                    !is_blank(scanner_.place()[-1]) && next != 0;
      if (ends_within_word || (count != 0 && row >= count)) {
        input_.refuse(place, "{} does not fit the declared {} of {}; mend the file",
                      excerpt(names_[row]), counted(count, "row"),
                      counted(length_of(row), "value"));
      }
    }
    for (std::size_t row = 0; row < rows.size(); ++row) {
      if (rows[row].size() != length_of(row)) {
        input_.refuse(start_, "{} has {} where {} are declared; mend the file",
                      excerpt(names_[row]), counted(rows[row].size(), "value"), length_of(row));
      }
    }
    if (rows.empty() || (count != 0 && rows.size() != count) || scanner_.peek() != ';') {
      input_.refuse(
          start_, "the matrix should have {} and end in \";\", but has {}; check that it is whole",
          counted(count, "row"), rows.size());
    }
    return rows;
  }

  template <class Item>
  std::vector<std::vector<Item>> in_taxa(std::vector<std::vector<Item>> rows) {
    if (!transposed_) {
      return rows;
    }
    std::vector<std::vector<Item>> columns(taxa_);
    names_ = block_.taxa;
    for (std::size_t taxon = 0; taxon < taxa_; ++taxon) {
      names_.resize(std::max(names_.size(), taxon + 1), std::to_string(taxon + 1));
      for (const std::vector<Item>& row : rows) {
        columns[taxon].push_back(row[taxon]);
      }
    }
    names_.resize(taxa_);
    return columns;
  }

  Objects as_vectors(const std::vector<std::vector<double>>& rows) {
    std::vector<double> values;
    for (const std::vector<double>& row : rows) {
      values.insert(values.end(), row.begin(), row.end());
    }
    Objects vectors = objects::make_vectors(std::move(values), rows[0].size());
    vectors.ids = std::move(names_);
    return vectors;
  }

  double take_number() { return required_number(input_, scanner_.bare_word()); }

  /// A letter, or from first_set on one of sets_, as in (AG) and {01}.
  char32_t take_state() {
    const char first = scanner_.peek();
    if ((first & 0x80) != 0) {
      input_.refuse(scanner_.place(), "a state must be one ASCII symbol; mend the file");
    }
    scanner_.drop();
    if (first != '(' && first != '{') {
      return first;
    }
    std::string set;
    for (char letter = 0; (letter = scanner_.peek()) != ')' && letter != '}'; scanner_.drop()) {
      if (letter == 0 || letter == ';' || (letter & 0x80) != 0) {
        input_.refuse(scanner_.place() - 1, "a set of states is never closed; mend the file");
      }
      set += letter;
    }
    scanner_.drop();
    std::erase_if(set, [](char letter) { return letter == ',' || letter == '/'; });
    std::ranges::sort(set);
    return set.size() == 1 ? set[0]
                           : sets_.try_emplace(set, first_set + sets_.size()).first->second;
  }

  /// A set of bases is its IUPAC letter. Any other gets a code point for private use.
  std::vector<std::string> spell_states(const std::vector<std::vector<char32_t>>& rows) const {
    constexpr std::string_view iupac =
        "ag:R ct:Y cg:S at:W gt:K ac:M cgt:B agt:D act:H acg:V acgt:N ";
    std::vector<std::string> spellings(sets_.size());
    std::size_t rank = 0;
    for (const auto& [set, state] : sets_) {
      std::string bases = lower_case(set);
      std::ranges::replace(bases, 'u', 't');
      const std::size_t found = fmt::format(" {}", iupac).find(fmt::format(" {}:", bases));
      const bool nucleic = is_one_of(block_.value("datatype"), {"dna", "rna", "nucleotide"});
      spellings[state - first_set] =
          nucleic && found != iupac.npos
              ? std::string(1, iupac[found + bases.size() + 1])
              : std::string{'\xf3', '\xb0', static_cast<char>(0x80 + rank / 64 % 64),
                            static_cast<char>(0x80 + rank % 64)};
      ++rank;
    }
    const std::string match = input_.options.marks == "keep" ? "" : block_.value("matchchar");
    std::vector<std::string> residues;
    for (const std::vector<char32_t>& row : rows) {
      std::string& text = residues.emplace_back();
      for (std::size_t site = 0; site < row.size(); ++site) {
        const bool matches = match.size() == 1 && row[site] == static_cast<char32_t>(match[0]);
        const char32_t state = matches ? rows[0][site] : row[site];
        text += state < first_set ? std::string(1, static_cast<char>(state))
                                  : spellings[state - first_set];
      }
    }
    return residues;
  }

  static constexpr char32_t first_set = 128;

  Input& input_;
  NexusScanner scanner_;
  const NexusBlock& block_;
  const char* start_;
  bool interleaved_;
  bool transposed_;
  std::size_t taxa_ = 0;
  std::vector<std::string> names_;
  std::map<std::string, std::size_t> rows_;
  std::map<std::string, char32_t> sets_;
};

}  // namespace

Dataset read_nexus(Input& input) {
  NexusScanner scanner(input);
  NexusBlock taxa;
  NexusBlock block;
  // Characters, and then distances.
  std::array<std::optional<std::pair<NexusBlock, NexusScanner>>, 2> found;
  if (scanner.peek() == '#') {
    scanner.bare_word();
  }
  while (scanner.peek() != 0) {
    const std::string command = lower_case(scanner.word());
    const bool distances = block.name == "distances";
    if (command == "begin") {
      taxa = block.name == "taxa" ? block : taxa;
      block = taxa;
      block.name = lower_case(scanner.word());
    } else if (command == "taxlabels") {
      block.taxa.clear();
      while (scanner.peek() != ';' && scanner.peek() != 0) {
        block.taxa.push_back(scanner.word());
      }
    } else if (command == "dimensions" || command == "format") {
      for (const auto& [key, value] : scanner.settings()) {
        block.settings[key] = value;
      }
      continue;
    } else if (command == "matrix" &&
               (distances || block.name == "data" || block.name == "characters")) {
      if (found[distances ? 1 : 0]) {
        input.refuse(scanner.place(), "a second matrix starts here; give one a file");
      }
      found[distances ? 1 : 0].emplace(block, scanner);
    }
    while (command != ";" && scanner.peek() != ';' && scanner.peek() != 0) {
      scanner.word();
    }
  }
  if (found[1] && (!found[0] || input.wants_only(Kind::matrix))) {
    return NexusMatrix(input, found[1]->second, found[1]->first).read_distances();
  }
  if (!found[0]) {
    input.refuse(nullptr,
                 "it is NEXUS without a matrix in a DATA, CHARACTERS or DISTANCES block; give the "
                 "data, not trees or commands");
  }
  return NexusMatrix(input, found[0]->second, found[0]->first).read_characters();
}

}  // namespace genielab::io
