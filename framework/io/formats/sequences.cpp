#include "io/formats/sequences.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/formats/readers.hpp"
#include "io/guesses/guesses.hpp"
#include "io/text.hpp"
#include "objects/machine.hpp"
#include "objects/memory.hpp"
#include "objects/utf8.hpp"

namespace genielab::io {
namespace {

bool is_comment_line(const Input& input, std::string_view line) {
  // "#hashtag" is an object.
  return input.options.comment != "none" && line.starts_with(input.options.comment.value_or("# "));
}

/// The text below its header, if it has one.
std::string_view below_header(Input& input) {
  constexpr std::size_t sampled = 1000;
  std::vector<std::string> lines;
  std::string_view first;
  for (std::string_view rest = input.body(); !rest.empty() && lines.size() < sampled;) {
    if (const auto line = take_content(rest); !line.empty() && !is_comment_line(input, line)) {
      first = lines.empty() ? line : first;
      lines.emplace_back(line.substr(0, sampled));
    }
  }
  bool headed = input.options.header == "yes" && !lines.empty();
  if (!input.options.header && !input.options.format) {
    const Rule& rule = guess_first_line(lines, input.has_extension({".csv", ".tsv"}));
    input.guess(rule, first.data());
    headed = rule.value == "yes";
  }
  if (!headed) {
    return input.body();
  }
  input.notes.push_back("header " + excerpt(first));
  std::string_view rest(first.begin(), input.text.end());
  take_line(rest);
  return rest;
}

std::string_view without_end_digits(std::string_view word) {
  word.remove_prefix(std::min(word.find_first_not_of("0123456789"), word.size()));
  return word.substr(0, word.find_last_not_of("0123456789") + 1);
}

/// Whether the first records are letters, with digits only at the ends of words if at all. Strings
/// of 0 and 1, of character states or of SMILES are not. Quality scores get a warning.
bool spells_with_letters(Input& input) {
  std::string_view rest = input.body().substr(0, Source::piece_size);
  std::size_t letters = 0;
  std::size_t numbers = 0;
  std::size_t long_numbers = 0;
  for (auto line = take_content(rest, ";#>"); !line.empty(); line = take_content(rest, ";#>")) {
    for (const std::string_view word : words_of(line)) {
      const std::string_view core = without_end_digits(word);
      if (core.find_first_of("0123456789=(") != core.npos) {
        return false;
      }
      letters += has_letter(core) ? core.size() : 0;
      numbers += core.size() < word.size() ? 1 : 0;
      long_numbers += core.empty() && word.size() == 2 && line.size() > 2 && word[0] > '1' ? 1 : 0;
    }
  }
  if (letters == 0 && 2 * long_numbers > numbers && !input.options.marks) {
    input.warn(nullptr,
               "the records hold numbers, as of qualities, and each digit counts as a symbol; give "
               "the sequences, or use {}",
               input.flag(&ReadOptions::marks, "keep"));
  }
  return letters >= std::max<std::size_t>(4 * numbers, 1);
}

/// A record's id is all of its header line.
class RecordCollector {
 public:
  RecordCollector(Input& input, const char* format, bool drops_numbers)
      : input_(input), sequences_(input, true), drops_numbers_(drops_numbers) {
    input.forbid_columns(format);
    input.notes.push_back(format +
                          std::string(input.options.letter_case == "keep" ? "" : ", case ignored"));
  }

  void start(std::string_view header) {
    if (!ids_.empty()) {
      sequences_.finish_object();
    }
    const std::string_view id = trim(header.substr(1));
    ids_.push_back(id.empty() ? std::to_string(ids_.size() + 1) : std::string(id));
    headers_.push_back(header.data());
  }

  /// A number that stands apart is a position, unless the sequences are themselves of digits.
  void append(std::string_view line) {
    if (const std::size_t mark = line.find('>'); mark != std::string_view::npos) {
      input_.refuse(line.data(),
                    "column {} has \">\" within a sequence; start each header on a new line",
                    mark + 1);
    }
    for (auto word = take_word(line); !word.empty(); word = take_word(line)) {
      if (drops_numbers_ && (is_digit(word.front()) || is_digit(word.back()))) {
        numbered_ = true;
        word = without_end_digits(word);
      }
      sequences_.append(word);
    }
  }

  Objects take() {
    if (ids_.empty()) {
      input_.refuse_as_empty();
    }
    if (const std::optional<Repeat> repeat = find_repeat(ids_)) {
      input_.warn(headers_[repeat->second],
                  "the id {} is also on line {}; rename one to tell them apart in the results",
                  excerpt(ids_[repeat->first]), input_.line_of(headers_[repeat->first]));
    }
    if (numbered_) {
      input_.guess(rules::position_numbers);
      input_.notes.emplace_back("position numbers left out");
    }
    sequences_.finish_object();
    Objects objects = sequences_.take();
    for (std::size_t row = 0; row < objects.count; ++row) {
      if (objects.length_of(row) == 0) {
        input_.warn(headers_[row], "record {} has no sequence, and counts as an empty one",
                    excerpt(ids_[row]));
        break;
      }
    }
    objects.ids = std::move(ids_);
    return objects;
  }

 private:
  Input& input_;
  SequenceCollector sequences_;
  bool drops_numbers_;
  bool numbered_ = false;
  std::vector<std::string> ids_;
  std::vector<const char*> headers_;
};

void require_header(const Input& input, std::string_view line, char mark) {
  if (line[0] != mark) {
    input.refuse(line.data(), "{} should start a record with \"{}\"; mend the file, or see {}",
                 excerpt(line), mark, input.flag(&ReadOptions::format));
  }
}

}  // namespace

SequenceCollector::SequenceCollector(const Input& input, bool usually_upper)
    : upper_(input.options.letter_case ? input.options.letter_case == "upper" : usually_upper),
      text_size_(input.text.size()),
      objects_{Kind::sequences} {
  objects_.offsets.push_back(0);
  objects_.is_text = true;
}

void SequenceCollector::append(std::string_view text) {
  std::vector<std::uint32_t>& symbols = objects_.symbols;
  if (const std::size_t needed = symbols.size() + text.size(); needed > symbols.capacity()) {
    // Growing holds them twice for a moment, so many get room for the whole file if that is easy.
    const bool are_many = needed > (1 << 20) && needed <= text_size_ &&
                          text_size_ * sizeof symbols[0] <= objects::usable_memory() / 4;
    objects::reserve_large(symbols, are_many ? text_size_ : needed * 3 / 2);
  }
  while (!text.empty()) {
    const objects::CodePoint point = objects::first_code_point(text);
    const bool folded = upper_ && point.value >= 'a' && point.value <= 'z';
    symbols.push_back(folded ? point.value - 'a' + 'A' : point.value);
    text.remove_prefix(std::max<std::size_t>(point.size, 1));
  }
}

void SequenceCollector::finish_object() {
  objects_.offsets.push_back(objects_.symbols.size());
  ++objects_.count;
}

Dataset read_lines(Input& input) {
  input.forbid_columns("a list of lines");
  input.notes.emplace_back("one a line");
  const bool verbatim = input.options.format == "lines";
  SequenceCollector sequences(input, false);
  std::size_t skipped = 0;
  std::size_t skipped_above_last = 0;
  for (std::string_view rest = below_header(input); !rest.empty();) {
    const std::string_view line = verbatim ? take_line(rest) : trim(take_line(rest));
    if ((line.empty() && !verbatim) ||
        (is_comment_line(input, line) && (!verbatim || input.options.comment))) {
      ++skipped;
      continue;
    }
    sequences.append(line);
    sequences.finish_object();
    skipped_above_last = skipped;
  }
  if (skipped_above_last != 0 && !verbatim) {
    input.notes.push_back(fmt::format("{} skipped ({} keeps every line)",
                                      counted(skipped, "blank or comment line"),
                                      input.flag(&ReadOptions::format, "lines")));
  }
  Objects objects = sequences.take();
  if (objects.count == 0) {
    input.refuse_as_empty();
  }
  return {std::move(objects)};
}

bool is_fasta(const Input& input) { return first_content(input.body(), ";#").starts_with('>'); }

bool is_pir(const Input& input) {
  const std::string_view text = input.body().substr(0, Source::piece_size);
  const std::string_view header = first_content(text);
  if (header.size() < 4 || header[0] != '>' || header[3] != ';') {
    return false;
  }
  const std::string_view record = text.substr(0, text.find("\n>", header.end() - text.begin()));
  return is_one_of(header.substr(1, 2),
                   {"p1", "f1", "d1", "dl", "dc", "rl", "rc", "n1", "n3", "xx"}) &&
         (record.find('*') != record.npos || input.has_extension({".pir", ".ali", ".nbrf"}));
}

Dataset read_fasta(Input& input) {
  RecordCollector records(
      input, "FASTA",
      input.options.marks ? input.options.marks == "resolve" : spells_with_letters(input));
  std::string_view rest = input.body();
  std::string_view line = take_content(rest, ";#");
  if (!line.empty()) {
    require_header(input, line, '>');
  }
  for (; !line.empty(); line = take_content(rest, ";#")) {
    if (line[0] == '>') {
      records.start(line);
    } else {
      records.append(line);
    }
  }
  return {records.take()};
}

bool is_fastq(const Input& input) {
  std::string_view text = input.body();
  if (!take_content(text, "#").starts_with('@')) {
    return false;
  }
  std::string_view line = take_content(text);
  while (!line.empty() && line[0] != '@' && line[0] != '+') {
    line = take_content(text);
  }
  return line.starts_with('+');
}

Dataset read_fastq(Input& input) {
  RecordCollector records(input, "FASTQ", false);
  std::string_view rest = input.body();
  for (auto header = take_content(rest, "#"); !header.empty(); header = take_content(rest, "#")) {
    require_header(input, header, '@');
    records.start(header);
    std::size_t residues = 0;
    std::string_view line = take_content(rest);
    for (; !line.empty() && line[0] != '+' && line[0] != '@'; line = take_content(rest)) {
      records.append(line);
      residues += line.size();
    }
    if (!line.starts_with('+')) {
      input.refuse(header.data(), "record {} has no \"+\" line; the file may be cut short",
                   excerpt(header));
    }
    // Qualities may start with "@" or "+", so only their number says where they end.
    std::size_t qualities = 0;
    while (qualities < residues && !rest.empty()) {
      qualities += take_content(rest).size();
    }
    if (qualities != residues) {
      input.refuse(
          header.data(),
          "record {} has {} but not as many qualities; the file may be damaged or cut short",
          excerpt(header), counted(residues, "letter"));
    }
  }
  return {records.take()};
}

}  // namespace genielab::io
