#include "report/table_markup.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/escape.hpp"

namespace genielab::report {
namespace {

constexpr std::size_t latex_rows_a_page = 40;
/// A wider table would shrink until nobody could read it.
constexpr std::size_t latex_characters_a_line = 105;

/// LaTeX sets \@nodocument to \relax at \begin{document}.
constexpr std::string_view latex_opening =
    R"tex(% Compile this file, or \input it. With graphicx, wide tables shrink to fit.
\expandafter\ifx\csname @nodocument\endcsname\relax
  \def\genielabbegin{}\def\genielabend{}%
\else
  \documentclass{article}\usepackage{graphicx}
  \IfFileExists{lmodern.sty}{\usepackage[T1]{fontenc}\usepackage{lmodern}}{}
  \def\genielabbegin{\begin{document}}\def\genielabend{\end{document}}
\fi
\genielabbegin
\providecommand{\genielabfit}[1]{\sbox0{#1}\ifdim\wd0>\linewidth\ifdefined\resizebox
  \sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi\fi\usebox0}%
)tex";

/// The rows and columns that go into one float.
struct TablePart {
  std::size_t first_row;
  std::size_t end_row;
  std::size_t first_column;
  std::size_t end_column;
};

/// In characters, with the space beside it.
std::size_t column_characters(const Table& table, std::size_t column) {
  std::size_t widest = text_width(table.columns[column]);
  for (const TableRow& row : table.rows) {
    widest = std::max(widest, text_width(row.cells[column].text));
  }
  return widest + 2;
}

/// The end of the columns from `first` that fit on a line; at least one does.
std::size_t end_of_line(const Table& table, std::size_t first) {
  std::size_t characters = column_characters(table, first);
  for (std::size_t end = first + 1; end < table.columns.size(); ++end) {
    characters += column_characters(table, end);
    if (characters > latex_characters_a_line) {
      return end;
    }
  }
  return table.columns.size();
}

std::string cell_as_latex(const TableCell& cell) {
  const bool negative = cell.number && cell.text.starts_with('-');
  const std::string text =
      negative ? "$-$" + escape_latex(cell.text.substr(1)) : escape_latex(cell.text);
  return cell.best ? fmt::format("\\textbf{{{}}}", text) : text;
}

std::string tabular_of(const Table& table, const std::vector<bool>& numeric,
                       const TablePart& part) {
  std::string alignments = "l";
  std::string header = escape_latex(table.corner);
  for (std::size_t column = part.first_column; column < part.end_column; ++column) {
    alignments += numeric[column] ? 'r' : 'l';
    header += " & " + escape_latex(table.columns[column]);
  }
  std::string text =
      fmt::format("\\begin{{tabular}}{{{}}}\n\\hline\n{} \\\\\n\\hline\n", alignments, header);
  for (std::size_t index = part.first_row; index < part.end_row; ++index) {
    const TableRow& row = table.rows[index];
    text += row.starts_section && index > part.first_row ? "\\hline\n" : "";
    text += escape_latex(row.name);
    for (std::size_t column = part.first_column; column < part.end_column; ++column) {
      text += " & " + cell_as_latex(row.cells[column]);
    }
    text += " \\\\\n";
  }
  return text + "\\hline\n\\end{tabular}";
}

std::string float_of(const Table& table, const std::vector<bool>& numeric, const TablePart& part) {
  const bool is_first = part.first_row == 0 && part.first_column == 0;
  const bool is_last = part.end_row == table.rows.size() && part.end_column == table.columns.size();
  std::string text = fmt::format(
      "\\begin{{table}}[htbp]\n\\caption{{{}{}}}{}\n\\smallskip\\centering\\small\n"
      "\\genielabfit{{{}}}\n",
      escape_latex(table.title), is_first ? "" : " (continued)",
      is_first ? fmt::format("\\label{{tab:{}}}", table.name) : "",
      tabular_of(table, numeric, part));
  if (!is_last) {
    // LaTeX holds only a few dozen floats until a page is shipped.
    return text + "\\end{table}\n\\clearpage\n";
  }
  for (const std::string& note : table.notes) {
    text += fmt::format("\\par\\smallskip{{\\raggedright\\footnotesize {}\\par}}\n",
                        escape_latex(note));
  }
  return text + "\\end{table}\n";
}

}  // namespace

std::string table_as_markdown(const Table& table) {
  const std::vector<bool> numeric = numeric_columns(table);
  std::string text =
      fmt::format("### {}\n\n| {} |", escape_markdown(table.title), escape_markdown(table.corner));
  std::string rule = "|:---|";
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    text += fmt::format(" {} |", escape_markdown(table.columns[column]));
    rule += numeric[column] ? "---:|" : ":---|";
  }
  text += "\n" + rule + "\n";
  for (const TableRow& row : table.rows) {
    text += fmt::format("| {} |", escape_markdown(row.name));
    for (const TableCell& cell : row.cells) {
      text += fmt::format(" {0}{1}{0} |", cell.best ? "**" : "", escape_markdown(cell.text));
    }
    text += '\n';
  }
  for (const std::string& note : table.notes) {
    text += fmt::format("\n{}\n", escape_markdown(note));
  }
  return text;
}

std::string table_as_latex(const Table& table) {
  const std::vector<bool> numeric = numeric_columns(table);
  std::string text = fmt::format("{}{}", latex_opening, latex_character_macro);
  for (std::size_t first = 0, end = 0; first < table.columns.size(); first = end) {
    end = end_of_line(table, first);
    for (std::size_t row = 0; row < table.rows.size(); row += latex_rows_a_page) {
      text += float_of(table, numeric,
                       {row, std::min(row + latex_rows_a_page, table.rows.size()), first, end});
    }
  }
  return text + "\\genielabend\n";
}

}  // namespace genielab::report
