// CLUSTAL and Stockholm: blocks of lines `name residues`, between lines of annotation.
#include "io/formats/alignment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/audit/audit.hpp"
#include "io/formats/readers.hpp"
#include "io/formats/sequences.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// Joins the pieces of each sequence. Aligners cut long names short, so a name may stand for
/// several sequences, which then keep their order in each block.
class BlockJoiner {
 public:
  explicit BlockJoiner(const Input& input) : input_(input) {}

  void end_block() { ++block_; }

  /// The letters may stand in groups of ten, and the line may end in a running count.
  void add(std::string_view line) {
    std::vector<std::string_view> words = words_of(line);
    if (words.size() > 2 && is_digits(words.back())) {
      words.pop_back();
    }
    const auto is_group = [](std::string_view word) { return word.size() == 10; };
    if (words.size() < 2 || !std::all_of(words.begin() + 1, words.end() - 1, is_group)) {
      input_.refuse(line.data(), "the line should be a name and its letters; mend it, or see {}",
                    input_.flag(&ReadOptions::format));
    }
    Bearers& bearers = bearers_[words[0]];
    // Without blank lines between the blocks, the first name starts the next.
    if (bearers.block == block_ && words[0] == alignment_.names[0] && previous_ != words[0] &&
        unbroken_) {
      end_block();
    }
    bearers.met = bearers.block == block_ ? bearers.met : 0;
    bearers.block = block_;
    if (bearers.met == bearers.records.size()) {
      bearers.records.push_back(alignment_.names.size());
      alignment_.names.emplace_back(words[0]);
      alignment_.residues.emplace_back();
    }
    for (const std::string_view group : std::span(words).subspan(1)) {
      alignment_.residues[bearers.records[bearers.met]] += group;
    }
    ++bearers.met;
    previous_ = words[0];
  }

  Alignment take() {
    for (std::size_t record = 1; record < alignment_.names.size(); ++record) {
      if (alignment_.residues[record].size() != alignment_.residues[0].size()) {
        input_.refuse(nullptr, "{} and {} are aligned but differ in length; check that it is whole",
                      excerpt(alignment_.names[0]), excerpt(alignment_.names[record]));
      }
    }
    return std::move(alignment_);
  }

 private:
  struct Bearers {
    std::vector<std::size_t> records;
    std::size_t block = 0;
    std::size_t met = 0;
  };

  const Input& input_;
  bool unbroken_ = input_.text.find("\n\n", input_.text.find("\n\n") + 2) == std::string_view::npos;
  std::size_t block_ = 1;
  std::string_view previous_;
  std::map<std::string_view, Bearers> bearers_;
  Alignment alignment_;
};

[[noreturn]] void refuse_second_alignment(const Input& input, const char* place,
                                          std::size_t count) {
  input.refuse(place, "there are {} alignments, and the second starts here; give one a file",
               count == 2 ? "two" : std::to_string(count));
}

/// Remarks, anchors and masks have a mark before their name, and a structure of RNA has brackets.
bool is_annotation(const Input& input, std::string_view line) {
  const std::string_view name = take_word(line);
  const std::string_view symbols = take_word(line);
  const bool structure = mentions(symbols, {"(", ")", "<", ">"}) && !has_letter(symbols);
  return name[0] == '#' || ((name[0] == '!' || structure) && input.options.comment != "none");
}

std::size_t occurrences(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (auto at = text.find(part); at != text.npos; at = text.find(part, at + part.size())) {
    ++count;
  }
  return count;
}

}  // namespace

Dataset aligned_sequences(Input& input, Alignment alignment, std::string_view format) {
  if (alignment.names.empty()) {
    input.refuse_as_empty();
  }
  audit_names(input, alignment.names, "sequence");
  input.forbid_columns("an alignment");
  input.notes.push_back(fmt::format("{} alignment", format));
  SequenceCollector sequences(input, true);
  for (const std::string& residues : alignment.residues) {
    sequences.append(residues);
    sequences.finish_object();
  }
  Objects objects = sequences.take();
  objects.ids = std::move(alignment.names);
  return {std::move(objects)};
}

bool is_clustal(const Input& input) {
  std::string_view text = input.body();
  const std::string_view banner = take_content(text);
  return banner.starts_with("MUSCLE (") ||
         (banner.starts_with("CLUSTAL") &&
          (mentions(banner, {" "}) || trim(take_line(text)).empty()));
}

Dataset read_clustal(Input& input) {
  std::string_view text = input.body();
  const std::string_view banner = take_content(text);
  BlockJoiner blocks(input);
  while (!text.empty()) {
    const std::string_view raw = take_line(text);
    const std::string_view line = trim(raw);
    if (line == banner || (line.starts_with("CLUSTAL") && words_of(line).size() > 3)) {
      refuse_second_alignment(input, line.data(), 2 + occurrences(text, line));
    }
    // Marks of conservation stand under the residues, where no name is.
    if (line.find_first_not_of(is_blank(raw.empty() ? ' ' : raw[0]) ? "*:.+ \t0123456789"
                                                                    : "*:./ ") == line.npos) {
      blocks.end_block();
    } else if (!is_annotation(input, line)) {
      blocks.add(line);
    }
  }
  return aligned_sequences(input, blocks.take(), "CLUSTAL");
}

Dataset read_stockholm(Input& input) {
  std::string_view text = input.body();
  BlockJoiner blocks(input);
  std::optional<std::uint64_t> declared;
  bool ended = false;
  while (!text.empty()) {
    const std::string_view line = trim(take_line(text));
    if (ended && !line.empty() && (line[0] != '#' || line.starts_with("# STOCKHOLM"))) {
      refuse_second_alignment(input, line.data(), 2 + occurrences(text, "# STOCKHOLM"));
    }
    ended = ended || line == "//";
    if (line.empty() || ended) {
      blocks.end_block();
    } else if (line[0] != '#') {
      blocks.add(line);
    } else if (const auto words = words_of(line);
               words.size() == 3 && words[0] == "#=GF" && words[1] == "SQ") {
      declared = parse_count(words[2]);
    }
  }
  Alignment alignment = blocks.take();
  if (declared && *declared != alignment.names.size()) {
    input.warn(nullptr, "it declares {} but has {}; check that it is whole, or remove the SQ line",
               counted(*declared, "sequence"), alignment.names.size());
  }
  if (!ended) {
    input.warn(nullptr, "the alignment does not end in \"//\"; check that it is whole");
  }
  if (input.options.marks != "keep") {
    for (std::string& residues : alignment.residues) {
      std::ranges::replace_if(
          residues, [](char mark) { return mark == '.' || mark == '_' || mark == '~'; }, '-');
    }
  }
  return aligned_sequences(input, std::move(alignment), "Stockholm");
}

}  // namespace genielab::io
