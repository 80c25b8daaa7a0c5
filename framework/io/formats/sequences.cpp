#include "io/formats/sequences.hpp"

#include "io/formats/ids.hpp"
#include "io/text.hpp"
#include "objects/memory.hpp"
#include "objects/utf8.hpp"

namespace genielab::io {
namespace {

bool is_dna_or_digits(std::string_view text) {
  return text.find_first_not_of("acgtunACGTUN-0123456789 \n") == std::string_view::npos;
}

bool is_comment_line(const Input& input, std::string_view line) {
  // "#hashtag" is an object.
  return input.options.comment != "none" && line.starts_with(input.options.comment.value_or("# "));
}

/// The text below its header, if it has one.
std::string_view below_header(Input& input) {
  std::string_view rest = input.body();
  std::string_view first = take_content(rest);
  while (is_comment_line(input, first)) {
    first = take_content(rest);
  }
  const bool plausible =
      !input.options.header && !input.options.format && !rest.empty() &&
      (is_sequence_name(first) || is_one_of(first, {"name", "names", "word", "words"}));
  if (input.options.header == "yes" ||
      (plausible && (input.has_extension({".csv", ".tsv"}) || is_dna_or_digits(rest)))) {
    input.notes.push_back("header " + excerpt(first));
    return rest;
  }
  if (plausible) {
    input.warn(first.data(), "{} is taken as an object; if it is a header, use {}", excerpt(first),
               input.flag(&ReadOptions::header, "yes"));
  }
  return input.body();
}

void append_residues(const Input& input, std::string_view line, SequenceCollector& sequences) {
  if (const std::size_t mark = line.find('>'); mark != std::string_view::npos) {
    input.refuse(line.data(),
                 "column {} has \">\" within a sequence; start each header on a new line",
                 mark + 1);
  }
  while (!line.empty()) {
    const std::size_t length = std::find_if(line.begin(), line.end(), is_blank) - line.begin();
    sequences.append(line.substr(0, length));
    line.remove_prefix(std::min(length + 1, line.size()));
  }
}

/// A record's id is all of its header line.
class RecordCollector {
 public:
  RecordCollector(Input& input, const char* format) : input_(input), sequences_(input, true) {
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

  void append(std::string_view line) { append_residues(input_, line, sequences_); }

  Objects take() {
    if (ids_.empty()) {
      input_.refuse_as_empty();
    }
    if (const std::optional<Repeat> repeat = find_repeat(ids_)) {
      input_.warn(headers_[repeat->second],
                  "the id {} is also on line {}; rename one to tell them apart in the results",
                  excerpt(ids_[repeat->first]), input_.line_of(headers_[repeat->first]));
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
      objects_{Kind::sequences} {
  objects_.offsets.push_back(0);
}

void SequenceCollector::append(std::string_view text) {
  std::vector<std::uint32_t>& symbols = objects_.symbols;
  if (symbols.size() + text.size() > symbols.capacity()) {
    objects::reserve_large(symbols, (symbols.size() + text.size()) * 3 / 2);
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

Objects read_lines(Input& input) {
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
  return objects;
}

bool looks_like_fasta(std::string_view text) { return take_content(text, ";#").starts_with('>'); }

Objects read_fasta(Input& input) {
  RecordCollector records(input, "FASTA");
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
  return records.take();
}

bool looks_like_fastq(std::string_view text) {
  if (!take_content(text, "#").starts_with('@')) {
    return false;
  }
  std::string_view line = take_content(text);
  while (!line.empty() && line[0] != '@' && line[0] != '+') {
    line = take_content(text);
  }
  return line.starts_with('+');
}

Objects read_fastq(Input& input) {
  RecordCollector records(input, "FASTQ");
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
  return records.take();
}

}  // namespace genielab::io
