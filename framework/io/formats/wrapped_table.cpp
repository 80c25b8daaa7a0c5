#include "io/formats/wrapped_table.hpp"

#include "io/formats/survey.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

/// Each line of the body becomes what `rewrite` makes of it.
template <class Rewrite>
std::string rewrite_lines(const Input& input, Rewrite rewrite) {
  std::string_view rest = input.body();
  std::string text(input.text.substr(0, input.text.size() - rest.size()));
  while (!rest.empty()) {
    text += rewrite(trim(take_line(rest)));
    text += '\n';
  }
  return text;
}

bool is_arff_keyword(std::string_view line, std::string_view keyword) {
  return is_one_of(line.substr(0, line.find_first_of(" \t")), {keyword});
}

/// From `@attribute 'petal width' numeric`, as a quoted cell.
std::string attribute_name(std::string_view line) {
  line = trim(line.substr(std::string_view("@attribute").size()));
  const bool quoted = line.starts_with('\'') || line.starts_with('"');
  const std::string_view name = quoted ? line.substr(1, line.find(line[0], 1) - 1)
                                       : line.substr(0, line.find_first_of(" \t{"));
  return fmt::format("\"{}\"", name);
}

std::string unwrap_arff(Input& input) {
  input.notes.emplace_back("ARFF");
  input.options.header = "yes";
  std::string header;
  bool in_data = false;
  return rewrite_lines(input, [&](std::string_view line) {
    if (in_data && line.starts_with('{')) {
      input.refuse(line.data(), "sparse ARFF is not read; save the table as dense ARFF or CSV");
    }
    if (in_data) {
      return line.starts_with('%') ? std::string_view() : line;
    }
    if (is_arff_keyword(line, "@attribute")) {
      header += (header.empty() ? "" : ",") + attribute_name(line);
    }
    in_data = is_arff_keyword(line, "@data");
    return in_data ? std::string_view(header) : std::string_view();
  });
}

std::string without_row_quotes(std::string_view line) {
  const bool quoted = line.size() > 1 && line.starts_with('"') && line.ends_with('"');
  return quoted ? Cell(line.substr(1, line.size() - 2), Cell::Quoting::doubled).text()
                : std::string(line);
}

/// Whether each row is one quoted cell, and these mostly hold several numbers.
bool has_quoted_rows(const Input& input) {
  std::string_view rest = input.body();
  if (!take_content(rest, "#").starts_with('"')) {
    return false;
  }
  const Survey outer = survey_with(input, input.body(), whole_line);
  std::string inside;
  for (const Row& row : outer.rows) {
    if (!row.cells[0].quoted()) {
      return false;
    }
    inside += row.text_at(0) + '\n';
  }
  Input trial(input.name, {});
  trial.text = inside;
  const Survey inner = survey_table(trial);
  if (inner.width < 2 || inner.total.numbers < inner.total.texts) {
    return false;
  }
  const bool headed = inner.delimiter != blanks && inner.first_typical == 1 &&
                      inner.rows[0].cells.size() == inner.width;
  // With no header to go by, "1,5" is one number and "Room 101" is a name.
  return inner.total.numbers > 0 && (headed || (outer.total.texts > outer.total.numbers &&
                                                inner.total.numbers > inner.total.texts));
}

}  // namespace

std::optional<std::string> unwrap_table(Input& input) {
  std::string_view rest = input.body();
  if (is_arff_keyword(take_content(rest, "%"), "@relation")) {
    return unwrap_arff(input);
  }
  if (input.wants_only(Kind::sequences) || !has_quoted_rows(input)) {
    return std::nullopt;
  }
  input.notes.emplace_back("each row in quotes");
  return rewrite_lines(input, without_row_quotes);
}

}  // namespace genielab::io
