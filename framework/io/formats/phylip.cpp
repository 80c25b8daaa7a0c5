// PHYLIP's alignments: the numbers of sequences and of sites, perhaps option letters, and then the
// sequences one after another or interleaved in blocks. PAML's dialect is among them.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>

#include "io/formats/alignment.hpp"
#include "io/formats/readers.hpp"
#include "io/guesses/rules.hpp"
#include "io/text.hpp"
#include "objects/utf8.hpp"

namespace genielab::io {
namespace {

enum class NameEnd { blank, ten_columns, two_blanks };

/// One way to read the lines, none of which the format announces.
struct PhylipStyle {
  bool interleaved;
  NameEnd name_end;
  /// Digits are states of discrete characters, but positions among DNA or protein.
  bool drops_digits;
};

struct PhylipFit {
  PhylipStyle style;
  Alignment alignment;
  /// Whether its lines are laid out as a program would: blocks are even, and names are not
  /// indented.
  bool regular = true;
  /// The text after the last line that was taken, and that line.
  std::string_view rest;
  std::string_view line;
  /// Empty if the counts are met.
  std::string fault;
  std::size_t lines = 0;
  /// The sequences that came out whole, and the letters that were taken while it was regular.
  std::size_t whole = 0;
  std::size_t letters = 0;

  /// Trees, PAML's mark for the end and comments in brackets are no data.
  bool is_exact() const {
    std::string_view after = rest;
    const std::string_view next = take_content(after);
    return fault.empty() &&
           (next.empty() || next.starts_with("//") || next[0] == '(' || next[0] == '[' ||
            (is_digits(next) && first_content(after).starts_with('(')));
  }
  auto merit() const {
    return std::tuple(is_exact(), fault.empty(), whole, fault.empty() ? 0 : letters);
  }
};

std::string_view take_phylip_name(std::string_view& line, NameEnd name_end) {
  const std::size_t end = name_end == NameEnd::blank ? line.find_first_of(" \t")
                          : name_end == NameEnd::ten_columns
                              ? 10
                              : std::min(line.find("  "), line.find('\t'));
  const std::string_view name = line.substr(0, end);
  line.remove_prefix(name.size());
  return trim(name);
}

/// Says what keeps the fit from meeting the counts, if anything does.
std::string phylip_fault(const Counts& counts, const Alignment& alignment) {
  const auto& [names, residues] = alignment;
  const auto too_long =
      std::ranges::find_if(residues, [&](auto& all) { return all.size() > counts.length; });
  for (std::size_t record = 0; record < names.size(); ++record) {
    if (objects::utf8_prefix(names[record]) != names[record].size() ||
        objects::ascii_prefix(residues[record]) != residues[record].size()) {
      return fmt::format("sequence {} has a symbol beyond ASCII", record + 1);
    }
    if (too_long == residues.end() ? residues[record].size() < counts.length
                                   : &residues[record] == &*too_long) {
      return fmt::format("{} has {}", excerpt(names[record]), residues[record].size());
    }
  }
  return names.size() == counts.count
             ? ""
             : fmt::format("it ends after {}", counted(names.size(), "sequence"));
}

PhylipFit fit_phylip(const Counts& counts, std::string_view text, PhylipStyle style) {
  PhylipFit fit{.style = style, .rest = text, .line = counts.line};
  auto& [names, residues] = fit.alignment;
  bool indented = false;
  bool repeats_names = false;
  while (fit.whole < counts.count && !fit.rest.empty()) {
    const std::size_t index = fit.lines;
    const std::string_view raw = take_line(fit.rest);
    std::string_view line = trim(raw);
    const bool starts = style.interleaved ? index < counts.count : fit.whole == names.size();
    if (line.empty() || line == ">" ||
        (!starts && style.drops_digits && line.find_first_not_of("0123456789 \t") == line.npos)) {
      continue;
    }
    fit.line = line;
    const std::size_t record = style.interleaved ? index % counts.count : fit.whole;
    if (starts) {
      names.emplace_back(take_phylip_name(line, style.name_end));
      residues.emplace_back();
      indented = index == 0 ? is_blank(raw[0]) : indented;
      fit.regular = fit.regular && is_blank(raw[0]) == indented;
    } else if (style.interleaved) {
      const std::string& name = names[record];
      const bool named = !is_blank(raw[0]) && line.size() > name.size() && name.size() != 10 &&
                         line.starts_with(name) && is_blank(line[name.size()]);
      repeats_names = record == 0 ? named : repeats_names;  // as some programs do in each block
      line.remove_prefix(named && repeats_names ? name.size() : 0);
    }
    std::string& letters = residues[record];
    const std::size_t before = letters.size();
    for (const char letter : line) {
      if (!is_blank(letter) && !(style.drops_digits && is_digit(letter))) {
        letters += letter;
      }
    }
    if (letters.size() > counts.length) {
      break;
    }
    fit.whole += letters.size() == counts.length && before < counts.length ? 1 : 0;
    fit.regular = fit.regular && (!style.interleaved || letters.size() == residues[0].size());
    fit.letters += fit.regular ? letters.size() - before : 0;
    ++fit.lines;
  }
  fit.fault = phylip_fault(counts, fit.alignment);
  return fit;
}

/// The first style that meets the counts exactly, or else the one that comes nearest.
PhylipFit fit_phylip_layout(const Counts& counts, std::string_view text, bool interleaved) {
  const std::string options = lower_case(counts.rest);
  std::optional<PhylipFit> best;
  for (std::size_t passed = 0;; ++passed) {
    for (const bool drops_digits : {false, true}) {
      for (const NameEnd name_end : {NameEnd::blank, NameEnd::ten_columns, NameEnd::two_blanks}) {
        PhylipFit fit = fit_phylip(counts, text, {interleaved, name_end, drops_digits});
        if (fit.is_exact()) {
          return fit;
        }
        if (!best || fit.merit() > best->merit()) {
          best = std::move(fit);
        }
      }
    }
    // Weights, genes, ancestors and the like come first, each under its option's letter.
    const std::string letter = lower_case(take_content(text).substr(0, 1));
    if (passed == options.size() || !has_letter(letter) || options.find(letter) == options.npos) {
      return std::move(*best);
    }
    while (!text.empty() && first_content(text).find_first_not_of("0123456789 ") == text.npos) {
      take_content(text);
    }
  }
}

void resolve_matches(Input& input, Alignment& alignment) {
  const std::string& first = alignment.residues[0];
  if (input.options.marks == "keep" || first.find('.') != first.npos) {
    return;
  }
  bool found = false;
  for (std::string& record : alignment.residues) {
    for (auto dot = record.find('.'); dot != record.npos; dot = record.find('.', dot + 1)) {
      record[dot] = first[dot];
      found = true;
    }
  }
  if (found) {
    input.guess(rules::dots_match);
    input.notes.emplace_back("a dot as in the first sequence");
  }
}

PhylipFit choose_phylip_layout(const Input& input, const Counts& counts, std::string_view text) {
  if (input.options.format.value_or("phylip") != "phylip") {
    return fit_phylip_layout(counts, text, input.options.format == "phylip-interleaved");
  }
  PhylipFit interleaved = fit_phylip_layout(counts, text, true);
  if (interleaved.is_exact() && interleaved.lines == counts.count) {
    return interleaved;  // one line each
  }
  PhylipFit sequential = fit_phylip_layout(counts, text, false);
  bool in_blocks = interleaved.merit() >= sequential.merit();
  if (interleaved.merit() == sequential.merit() && interleaved.fault.empty() &&
      interleaved.alignment != sequential.alignment) {
    const bool lettered = mentions(counts.rest, {"i", "s"});
    if (!lettered && interleaved.regular == sequential.regular) {
      input.refuse(counts.line.data(), "the alignment can be read in two ways; use {} or {}",
                   input.flag(&ReadOptions::format, "phylip-interleaved"),
                   input.flag(&ReadOptions::format, "phylip-sequential"));
    }
    in_blocks = lettered ? mentions(counts.rest, {"i"}) : interleaved.regular;
  }
  return std::move(in_blocks ? interleaved : sequential);
}

/// Notes may follow the data, as in PAML's files, if a blank line sets them apart.
void check_phylip_end(Input& input, const Counts& counts, const PhylipFit& fit) {
  std::string_view rest = fit.rest;
  const std::string_view next = first_content(rest);
  if (const std::optional<Counts> again = take_counts(rest);
      again && again->count == counts.count) {
    input.refuse(next.data(), "a second alignment starts here; give one a file");
  }
  if (next.data() < fit.rest.data() + std::min(fit.rest.find('\n'), fit.rest.size())) {
    input.refuse(next.data(),
                 "there is more after the {} of {} that the first line declares; mend it",
                 counted(counts.count, "sequence"), counted(counts.length, "letter"));
  }
  input.warn(next.data(),
             "the text from here on is passed over, since the declared {} are whole; if it is "
             "data, mend the first line",
             counted(counts.count, "sequence"));
}

}  // namespace

std::optional<Counts> take_counts(std::string_view& text) {
  constexpr std::size_t longest_options = 24;
  std::string_view after = text;
  Counts counts{take_content(after)};
  counts.rest = counts.line;
  counts.count = parse_count(take_word(counts.rest)).value_or(0);
  counts.length = parse_count(take_word(counts.rest)).value_or(0);
  counts.rest = trim(counts.rest);
  // Restriction sites have the number of enzymes there.
  const bool options =
      counts.rest.size() <= longest_options &&
      (is_digits(counts.rest) ||
       lower_case(counts.rest).find_first_not_of("abcdefghijklmnopqrstuvwxyz \t") == text.npos);
  if (counts.count == 0 || counts.length == 0 || !options) {
    return std::nullopt;
  }
  text = after;
  return counts;
}

bool fits_phylip(const Input& input, std::string_view strangers) {
  std::string_view text = input.body();
  const std::optional<Counts> counts = take_counts(text);
  return counts && std::ranges::any_of(std::array{true, false}, [&](bool interleaved) {
           const PhylipFit fit = fit_phylip_layout(*counts, text, interleaved);
           return fit.fault.empty() &&
                  ((fit.is_exact() && !fit.style.drops_digits) ||
                   has_letter(fit.alignment.residues[0])) &&
                  fit.alignment.residues[0].find_first_of(strangers) == text.npos;
         });
}

Dataset read_phylip(Input& input) {
  std::string_view text = input.body();
  const std::optional<Counts> counts = take_counts(text);
  if (!counts) {
    return {read_phylip_distances(input)};
  }
  PhylipFit fit = choose_phylip_layout(input, *counts, text);
  if (!fit.fault.empty()) {
    const bool unnamed = input.body().find("\n" + std::string(10, ' ')) != text.npos;
    input.refuse(fit.line.data(),
                 "the first line declares a PHYLIP alignment of {} of {}, but {}; {}mend the file, "
                 "or see {}",
                 counted(counts->count, "sequence"), counted(counts->length, "letter"), fit.fault,
                 unnamed ? "fill in any name that is blank, " : "",
                 input.flag(&ReadOptions::format));
  }
  if (!fit.is_exact()) {
    check_phylip_end(input, *counts, fit);
  }
  input.guess(fit.style.name_end == NameEnd::blank         ? rules::names_to_a_blank
              : fit.style.name_end == NameEnd::ten_columns ? rules::names_of_ten_columns
                                                           : rules::names_to_two_blanks,
              nullptr, fit.style.interleaved ? "phylip-interleaved" : "phylip-sequential");
  resolve_matches(input, fit.alignment);
  return aligned_sequences(input, std::move(fit.alignment), "PHYLIP");
}

}  // namespace genielab::io
