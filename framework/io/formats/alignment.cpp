#include "io/formats/alignment.hpp"

#include "io/formats/ids.hpp"
#include "io/formats/numbers.hpp"
#include "io/formats/rows.hpp"
#include "io/formats/sequences.hpp"
#include "io/text.hpp"
#include "io/vocabulary.hpp"
#include "objects/utf8.hpp"

namespace genielab::io {
namespace {

struct Alignment {
  std::vector<std::string> names;
  std::vector<std::string> residues;
};

std::string without_blanks(std::string_view text) {
  std::string rest(text);
  std::erase_if(rest, is_blank);
  return rest;
}

/// The name ends at a blank, or after `name_width` bytes if that is not 0.
void start_aligned_record(Alignment& alignment, std::string_view line, std::size_t name_width) {
  const std::size_t end =
      std::min(name_width == 0 ? line.find_first_of(" \t") : name_width, line.size());
  alignment.names.emplace_back(trim(line.substr(0, end)));
  alignment.residues.push_back(without_blanks(line.substr(end)));
}

/// The format does not say how it is wrapped or where names end, so the announced size decides.
std::optional<Alignment> fit_phylip(std::string_view text, std::size_t count, std::size_t length,
                                    bool interleaved, std::size_t name_width) {
  Alignment alignment;
  std::vector<std::string>& residues = alignment.residues;
  std::size_t index = 0;
  for (auto line = take_content(text); !line.empty(); line = take_content(text), ++index) {
    if (interleaved ? index < count : index == 0 || residues.back().size() >= length) {
      start_aligned_record(alignment, line, name_width);
    } else {
      (interleaved ? residues[index % count] : residues.back()) += without_blanks(line);
    }
  }
  const auto fits = [&](const std::string& record) {
    return record.size() == length && objects::ascii_prefix(record) == length &&
           std::none_of(record.begin(), record.end(), is_digit);
  };
  const bool whole =
      residues.size() == count && std::all_of(residues.begin(), residues.end(), fits);
  return whole ? std::optional(std::move(alignment)) : std::nullopt;
}

/// `title` is the first line and `text` the rest.
std::optional<Alignment> parse_phylip_alignment(const Input& input, std::string_view title,
                                                std::string_view text) {
  constexpr std::size_t longest_title = 80;
  const std::vector<std::string> sizes = split_cells(input, title.substr(0, longest_title), blanks);
  if (sizes.size() != 2 || !is_digits(sizes[0]) || !is_digits(sizes[1])) {
    return std::nullopt;
  }
  const std::size_t count = parse_count(sizes[0]).value_or(0);
  const std::size_t length = parse_count(sizes[1]).value_or(0);
  std::string_view ahead = text;
  const std::string_view line = take_content(ahead, "#");
  const std::string_view last_word = line.substr(line.find_last_of(" \t") + 1);
  if (count == 0 || !has_letter(last_word) || content_of(last_word) != Content::text) {
    return std::nullopt;
  }
  for (const std::size_t name_width : {0, 10}) {
    for (const bool interleaved : {true, false}) {
      if (auto alignment = fit_phylip(text, count, length, interleaved, name_width)) {
        return alignment;
      }
    }
  }
  if (any_number(line.substr(0, line.find_first_of(" \t")))) {
    return std::nullopt;  // a table of numbers with a bad cell
  }
  input.refuse(title.data(),
               "a PHYLIP alignment of {} of {} should follow; mend the file, or see {} and {}",
               counted(count, "sequence"), counted(length, "letter"),
               input.flag(&ReadOptions::skip), input.flag(&ReadOptions::format));
}

/// Blocks of lines `name residues`, perhaps with a running count, between lines of annotation.
Alignment parse_blocks(const Input& input, std::string_view text) {
  objects::LabelCollector names;
  Alignment alignment;
  for (auto line = take_content(text, "#*:./"); !line.empty(); line = take_content(text, "#*:./")) {
    const std::vector<std::string> words = split_cells(input, line, blanks);
    if (words.size() != 2 && (words.size() != 3 || !is_digits(words[2]))) {
      input.refuse(line.data(), "the line should be a name and its letters; mend it, or see {}",
                   input.flag(&ReadOptions::format));
    }
    const std::size_t record = names.class_named(words[0]);
    alignment.residues.resize(names.labels().names.size());
    alignment.residues[record] += words[1];
  }
  alignment.names = names.take().names;
  for (std::size_t record = 1; record < alignment.names.size(); ++record) {
    if (alignment.residues[record].size() != alignment.residues[0].size()) {
      input.refuse(nullptr, "{} and {} are aligned but differ in length; check that it is whole",
                   excerpt(alignment.names[0]), excerpt(alignment.names[record]));
    }
  }
  return alignment;
}

}  // namespace

std::optional<Objects> read_alignment(Input& input) {
  std::string_view text = input.body();
  const std::string_view title = take_content(text);
  const bool clustal =
      title.starts_with("CLUSTAL") && (title.find(' ') != title.npos || text.starts_with('\n'));
  const bool in_blocks =
      clustal || title.starts_with("# STOCKHOLM") || title.starts_with("MUSCLE (");
  std::optional<Alignment> alignment =
      in_blocks ? parse_blocks(input, text) : parse_phylip_alignment(input, title, text);
  if (!alignment) {
    return std::nullopt;
  }
  if (alignment->names.empty()) {
    input.refuse_as_empty();
  }
  if (const std::optional<Repeat> repeat = find_repeat(alignment->names)) {
    input.warn(nullptr, "two sequences are named {}; rename one to tell them apart in the results",
               excerpt(alignment->names[repeat->first]));
  }
  input.forbid_columns("an alignment");
  input.notes.emplace_back("alignment");
  SequenceCollector sequences(input, true);
  for (const std::string& residues : alignment->residues) {
    sequences.append(residues);
    sequences.finish_object();
  }
  Objects objects = sequences.take();
  objects.ids = std::move(alignment->names);
  return objects;
}

}  // namespace genielab::io
