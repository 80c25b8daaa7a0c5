// PHYLIP's alignments: the numbers of sequences and of sites, perhaps option letters, and then the
// sequences one after another or interleaved in blocks.
#include "io/formats/alignment.hpp"
#include "io/formats/readers.hpp"
#include "io/guesses/rules.hpp"
#include "io/text.hpp"
#include "objects/utf8.hpp"

namespace genielab::io {
namespace {

struct PhylipHead {
  std::string_view line;
  std::size_t count = 0;
  std::size_t length = 0;
  /// In lower case: "i" for interleaved, "s" for sequential, "w" for weights and so on.
  std::string options;
  /// The lines below that are not blank, up to any trees.
  std::vector<std::string_view> lines;
  /// The first line of another data set, if one follows.
  std::string_view next;
};

std::optional<PhylipHead> take_phylip_head(std::string_view& text) {
  constexpr std::size_t most_options = 12;
  PhylipHead head{take_content(text)};
  std::string_view rest = head.line;
  head.count = parse_count(take_word(rest)).value_or(0);
  head.length = parse_count(take_word(rest)).value_or(0);
  head.options = lower_case(rest.substr(0, 4 * most_options));
  std::erase_if(head.options, is_blank);
  const bool letters =
      std::ranges::all_of(head.options, [](char c) { return c >= 'a' && c <= 'z'; });
  return head.count > 0 && head.length > 0 && letters && head.options.size() <= most_options
             ? std::optional(head)
             : std::nullopt;
}

void collect_phylip_lines(PhylipHead& head, std::string_view text) {
  while (!text.empty()) {
    std::string_view ahead = text;
    const std::string_view line = take_line(text);
    const std::string_view content = trim(line);
    const bool trees = is_digits(content) && first_content(text).starts_with('(');
    if (content.empty()) {
      continue;
    }
    if (head.lines.size() >= head.count && (trees || content.starts_with('('))) {
      return;
    }
    // Unless it is a number for a name, before digits.
    if (const auto next = head.lines.size() < head.count ? std::nullopt : take_phylip_head(ahead);
        next && next->count == head.count && next->options == head.options &&
        words_of(content)[1].size() != head.length) {
      head.next = content;
      return;
    }
    head.lines.push_back(line);
  }
}

/// One way to read the lines, none of which the format announces.
struct PhylipStyle {
  bool interleaved;
  /// 10 for the original format, and 0 if a name ends at a blank.
  std::size_t name_width;
  /// Digits are states of discrete characters, but positions among DNA or protein.
  bool drops_digits;
};

struct PhylipFit {
  Alignment alignment;
  /// Whether its lines are laid out as a program would: blocks are even, and names are not
  /// indented.
  bool regular = true;
};

std::optional<PhylipFit> fit_phylip(const PhylipHead& head, std::span<const std::string_view> lines,
                                    PhylipStyle style) {
  PhylipFit fit;
  auto& [names, residues] = fit.alignment;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    std::string_view line = trim(lines[index]);
    const bool starts = style.interleaved ? index < head.count
                                          : index == 0 || residues.back().size() >= head.length;
    const std::size_t record =
        style.interleaved ? index % head.count : names.size() - (starts ? 0 : 1);
    if (starts) {
      const std::size_t end = std::min(
          style.name_width == 0 ? line.find_first_of(" \t") : style.name_width, line.size());
      names.emplace_back(trim(line.substr(0, end)));
      residues.emplace_back();
      fit.regular = fit.regular && is_blank(lines[index][0]) == is_blank(lines[0][0]);
      line.remove_prefix(end);
    } else if (const std::string& name = names[record];
               style.interleaved && !is_blank(lines[index][0]) && line.size() > name.size() &&
               name.size() != 10 && line.starts_with(name) && is_blank(line[name.size()]) &&
               lines[index - record].starts_with(names[0])) {
      line.remove_prefix(name.size());  // some programs repeat the names in each block
    }
    for (const char letter : line) {
      if (!is_blank(letter) && !(style.drops_digits && is_digit(letter))) {
        residues[record] += letter;
      }
    }
    if (names.size() > head.count || residues[record].size() > head.length) {
      return std::nullopt;
    }
    fit.regular =
        fit.regular && (!style.interleaved || residues[record].size() == residues[0].size());
  }
  const auto is_whole = [&](const std::string& record) {
    return record.size() == head.length && objects::ascii_prefix(record) == head.length;
  };
  const auto is_text = [](const std::string& name) {
    return objects::utf8_prefix(name) == name.size();
  };
  const bool fits = names.size() == head.count && std::ranges::all_of(residues, is_whole) &&
                    std::ranges::all_of(names, is_text);
  return fits ? std::optional(std::move(fit)) : std::nullopt;
}

std::optional<PhylipFit> fit_phylip_layout(const PhylipHead& head, bool interleaved) {
  std::span<const std::string_view> lines = head.lines;
  while (true) {
    for (const bool drops_digits : {false, true}) {
      for (const std::size_t name_width : {0, 10}) {
        if (auto fit = fit_phylip(head, lines, {interleaved, name_width, drops_digits})) {
          return fit;
        }
      }
    }
    // Weights, categories, ancestors and the like come first, each under its option's letter.
    const std::size_t passed = head.lines.size() - lines.size();
    if (lines.empty() || passed == head.options.size() ||
        head.options.find(lower_case(trim(lines[0]).substr(0, 1))) == std::string::npos) {
      return std::nullopt;
    }
    lines = lines.subspan(1);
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

Alignment choose_phylip_layout(const Input& input, const PhylipHead& head) {
  const auto fit_if_allowed = [&](bool interleaved, std::string_view other) {
    return input.options.format == other ? std::nullopt : fit_phylip_layout(head, interleaved);
  };
  std::optional<PhylipFit> interleaved = fit_if_allowed(true, "phylip-sequential");
  const bool unwrapped = interleaved && head.lines.size() == head.count;
  std::optional<PhylipFit> sequential =
      unwrapped ? std::nullopt : fit_if_allowed(false, "phylip-interleaved");
  if (!interleaved && !sequential) {
    input.refuse(head.line.data(),
                 "a PHYLIP alignment of {} of {} should follow; mend the file, or see {} and {}",
                 counted(head.count, "sequence"), counted(head.length, "letter"),
                 input.flag(&ReadOptions::skip), input.flag(&ReadOptions::format));
  }
  if (interleaved && sequential && interleaved->alignment != sequential->alignment) {
    const bool lettered = head.options.find_first_of("is") != std::string::npos;
    if (!lettered && interleaved->regular == sequential->regular) {
      input.refuse(head.line.data(), "the alignment can be read in two ways; use {} or {}",
                   input.flag(&ReadOptions::format, "phylip-interleaved"),
                   input.flag(&ReadOptions::format, "phylip-sequential"));
    }
    if (lettered ? head.options.find('i') == std::string::npos : sequential->regular) {
      interleaved.reset();
    }
  }
  return std::move(interleaved ? interleaved->alignment : sequential->alignment);
}

}  // namespace

bool is_phylip(const Input& input) {
  constexpr std::size_t beyond_chance = 6;
  std::string_view text = input.body();
  std::optional<PhylipHead> head = take_phylip_head(text);
  if (!head) {
    return is_phylip_distances(input);
  }
  const std::vector<std::string_view> words = words_of(first_content(text, "#"));
  if (words.empty()) {
    return false;
  }
  const bool named = !any_number(words[0]);
  const bool letters = has_letter(words.back()) && content_of(words.back()) == Content::text &&
                       (named || !is_number(words[1]));
  const bool states = words.size() > 1 &&
                      words[1].size() >= std::min(head->length, beyond_chance) &&
                      words[1].find_first_not_of("0123456789?-") == std::string_view::npos;
  if (named && head->options.empty() && (letters || (states && words[1].size() >= beyond_chance))) {
    return true;
  }
  // A table may start with two whole numbers too, but its rows hardly add up to them.
  if (head->count >= input.line_count ||
      !(named || letters || (states && head->length >= beyond_chance))) {
    return false;
  }
  collect_phylip_lines(*head, text);
  const auto fits = [&](bool interleaved) {
    const std::optional<PhylipFit> fit = fit_phylip_layout(*head, interleaved);
    return fit && (letters || fit->alignment.residues[0].find_first_of(".,") == std::string::npos);
  };
  return (named && letters) || fits(true) || fits(false);
}

Dataset read_phylip(Input& input) {
  std::string_view text = input.body();
  std::optional<PhylipHead> head = take_phylip_head(text);
  if (!head) {
    return {read_phylip_distances(input)};
  }
  collect_phylip_lines(*head, text);
  if (!head->next.empty()) {
    input.refuse(head->next.data(), "a second alignment starts here; give one a file");
  }
  Alignment alignment = choose_phylip_layout(input, *head);
  resolve_matches(input, alignment);
  return aligned_sequences(input, std::move(alignment), "PHYLIP");
}

}  // namespace genielab::io
