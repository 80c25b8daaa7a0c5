// Doubts about how a text was cut into rows and cells.
#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "io/audit/audit.hpp"
#include "io/formats/readers.hpp"
#include "io/guesses/guesses.hpp"
#include "io/table/column_list.hpp"
#include "io/text.hpp"

namespace genielab::io {

void audit_given_delimiter(const Input& input, const Survey& survey) {
  if (!input.options.delimiter || !input.wants(Kind::vectors) || survey.rows.empty() ||
      (survey.width > 1 && survey.total.numbers > 0)) {
    return;
  }
  const Survey rival = survey_with(input, survey.text, guess_delimiter(input, survey.text));
  if (rival.delimiter == survey.delimiter || rival.width <= survey.width ||
      rival.total.numbers < std::max(rival.total.texts, 1U)) {
    return;
  }
  // Rows such as "3,4" pass for one number each, so only their header gives them away.
  const bool headed =
      tally_of(survey.rows[0]).texts > 0 && rival.rows[0].cells.size() == rival.width;
  if (headed || survey.total.texts > 0) {
    input.refuse(rival.typical_rows().front().start,
                 "the numbers seem to be {}; leave out {}, or use {} to cluster text",
                 describe_delimiter(rival.delimiter), input.flag(&ReadOptions::delimiter),
                 input.flag(&ReadOptions::input, "sequences"));
  }
}

void audit_commas(Input& input, const Survey& survey) {
  const std::span<const Row> rows = survey.typical_rows();
  const auto is_bare_pair = [](const Row& row) {
    const std::string_view first = row.at(0);
    return row.cells.size() == 2 && is_digits(first.substr(first.starts_with('-') ? 1 : 0)) &&
           is_digits(row.at(1)) && row.at(1).begin() == first.end() + 1;
  };
  const bool headed =
      survey.first_typical > 0 && survey.rows[survey.first_typical - 1].cells.size() > 1;
  if (input.options.delimiter || input.options.decimal || survey.delimiter != ',' || headed ||
      rows.empty() || !std::ranges::all_of(rows, is_bare_pair)) {
    return;
  }
  const std::string decimal_flag = input.flag(&ReadOptions::decimal, "comma");
  for (const Row& row : rows) {
    if (row.at(1).size() > 1 && row.at(1).starts_with('0')) {
      input.refuse(row.start, "{},{} may be one number or two; use {} or {}", row.at(0), row.at(1),
                   decimal_flag, input.flag(&ReadOptions::delimiter, "comma"));
    }
  }
  input.notes.back() += fmt::format(" (if the commas are decimal marks, use {})", decimal_flag);
}

void audit_rows(Input& input, const Survey& survey, const PairColumns& pairs) {
  if (pairs.likelihood != Likelihood::unlikely && count_listed_columns(input) <= 1) {
    input.warn(nullptr,
               "columns {} and {} may name pairs of objects, yet each row is taken as one object; "
               "settle it with {} or {}",
               pairs.first + 1, pairs.second + 1, input.flag(&ReadOptions::format, "pairs"),
               input.flag(&ReadOptions::format, "table"));
  }
  const std::size_t sparse = std::ranges::count_if(survey.rows, [&](const Row& row) {
    const SparseRow found = scan_sparse_row(first_content({row.start, survey.text.end()}));
    return found.whole && found.entries > 1;
  });
  if (2 * sparse > survey.rows.size() && input.wants(Kind::vectors) && !input.options.columns) {
    input.warn(nullptr,
               "cells of the form index:value are taken as text; for sparse vectors, use {}",
               input.flag(&ReadOptions::format, "libsvm"));
  }
}

void audit_titles(Input& input, const Survey& survey, std::size_t titles, bool headed,
                  std::span<const ColumnType> types) {
  const Row& last = survey.rows[titles - 1];
  const Row& next = survey.rows[titles];
  const std::string skip =
      input.flag(&ReadOptions::skip, std::to_string(input.line_of(last.start)));
  const std::string_view gap(last.start, next.start);
  if (gap.find(", ") != gap.npos || gap.ends_with("\n\n") ||
      (survey.delimiter == blanks && is_text(last.at(0)))) {
    return;  // prose
  }
  if (survey.delimiter != blanks && last.filled() > 1 && !headed) {
    input.refuse(
        last.start,
        "the row has {} but the next has {}; if it is a title, use {}, and otherwise see {} and {}",
        counted(last.cells.size(), "cell"), next.cells.size(), skip,
        input.flag(&ReadOptions::delimiter), input.flag(&ReadOptions::decimal));
  }
  if (last.filled() == survey.width) {
    // With one column of numbers, a single bad cell makes a row look like a header.
    if (survey.width > 1 && headed && std::ranges::count(types, ColumnType::numbers) == 1) {
      input.refuse(next.start,
                   "the row has no number and may be a second header; correct it, or use {}", skip);
    }
    input.warn(last.start, "the row is skipped as a title; if it is one, {} says so", skip);
  }
}

}  // namespace genielab::io
