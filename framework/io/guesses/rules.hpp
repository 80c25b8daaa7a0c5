// The guesses that settle a setting which the user left open. `genielab inspect` shows each with
// its evidence, and one that may well be wrong also warns. A matrix's layout has no setting: it
// follows from the counts of rows and cells, which must come to a square.
#pragma once

#include <string_view>

#include "io/read_options.hpp"

namespace genielab::io {

struct Rule {
  ReadOptions::Setting ReadOptions::*setting;
  /// Empty if it depends on the file.
  std::string_view value;
  std::string_view evidence;
  /// For a warning: what follows from the guess.
  std::string_view doubt;
  /// The value that says otherwise. That of a format is named by any refusal that follows.
  std::string_view otherwise;
};

namespace rules {

using Set = ReadOptions;

// clang-format off
inline constexpr Rule
    not_utf8{&Set::encoding, "windows-1252", "the bytes are not UTF-8"},
    dots_match{&Set::marks, "resolve", "the first sequence has no dots, so dots repeat it"},
    position_numbers{&Set::marks, "resolve", "numbers stand apart beside letters"},

    // Formats without a mark: formats.cpp.
    block_under_banner{&Set::format, "clustal", "names and residues follow a title", "", "lines"},
    indexed_values{&Set::format, "libsvm", "the cells are index:value", "", "table"},
    counted_words{&Set::format, "word2vec", "two counts head words with numbers", "", "table"},
    counted_taxa{&Set::format, "phylip", "counts head named rows"},
    names_to_a_blank{&Set::format, "", "the counts are met if names end at a blank"},
    names_of_ten_columns{&Set::format, "", "the counts are met if names fill ten columns"},
    names_to_two_blanks{&Set::format, "", "the counts are met if names end at two blanks"},

    // What the rows are: shape.cpp and pairs.cpp.
    rows_of_cells{&Set::format, "table", "no format announces itself, and the lines split alike"},
    lines_of_text{&Set::format, "", "no format announces itself, and the lines are not a table"},
    square_rows{&Set::format, "square", "distances are wanted, and they stand in several columns"},
    growing_rows{&Set::format, "square", "the rows make a triangle with a constant diagonal"},
    one_run{&Set::format, "condensed", "distances are wanted, and they stand in one row or column"},
    named_pairs{&Set::format, "pairs", "two columns name objects of one kind", "", "table"},
    listed_pairs{&Set::format, "pairs", "distances are wanted, and two columns name objects",
        "", "square"},
    numbered_pairs{&Set::format, "pairs", "two columns of numbers make pairs",
        "the rows are taken as pairs of objects", "table"},

    // Cells: delimiter.cpp and decimal_mark.cpp.
    best_split{&Set::delimiter, "", "it leaves numbers, and the least that is unexplained"},
    one_mark_fits{&Set::decimal, "", "a number can be read with this mark only"},
    comma_by_custom{&Set::decimal, "comma", "semicolons are the custom where commas are decimal"},
    point_against_custom{&Set::decimal, "point", "no number has a comma despite the semicolons",
        "a point before three digits is decimal", "comma"},

    // The top of a table: header.cpp.
    titles{&Set::skip, "", "words at the top do not line up with the columns"},
    under_counts{&Set::skip, "1", "the first row counts the rows and columns below"},
    asked_name{&Set::header, "yes", "the row has a name that was asked for"},
    words_over_numbers{&Set::header, "yes", "words stand over numbers"},
    some_words_over_numbers{&Set::header, "yes", "more words than numbers stand over numbers",
        "the row is the header", "no"},
    words_beside_zero{&Set::header, "yes", "two words that never recur stand beside a 0",
        "the row is the header", "no"},
    unnamed_corner{&Set::header, "yes", "the column of row names has no name, as in R and pandas"},
    known_name{&Set::header, "yes", "the row has a usual name for a column"},
    noun_and_scale{&Set::header, "yes", "a word for objects is followed by numbers in order"},
    scale{&Set::header, "yes", "the numbers are in order and unlike those below",
        "they are taken as the header", "no"},
    faint_scale{&Set::header, "no", "the numbers could name the columns but are like those below",
        "they are taken as data", "yes"},
    only_text{&Set::header, "no", "all cells are text", "the first row is taken as data", "yes"},
    like_the_rest{&Set::header, "no", "the first row is like the others"},
    names_in_comment{&Set::header, "comment", "the comment above has a word for each column"},
    odd_line{&Set::header, "no", "the first line could name a column but need not",
        "it is taken as an object", "yes"},

    // The use of columns: columns.cpp.
    named_as_id{&Set::id_column, "", "its name, or the lack of one, is usual for ids"},
    distinct_text{&Set::id_column, "", "it is text that does not repeat"},
    point_owner{&Set::id_column, "", "it is named object, or comes first"},
    all_numbers{&Set::columns, "", "they hold numbers, and are not named as ids"},
    all_attributes{&Set::columns, "", "the metric takes both numbers and categories"},
    coded_nominals{&Set::columns, "", "most attributes are nominal, and coded as numbers"},
    coordinates{&Set::columns, "", "the metric takes the latitude and then the longitude"},
    only_text_column{&Set::columns, "", "it is the text that does not name the objects"},
    lists_in_cells{&Set::columns, "", "its cells are lists of numbers"},
    value_of_pairs{&Set::columns, "", "it is named so, or the first number beside the names"},
    any_value_of_pairs{&Set::columns, "", "no column is named as a distance",
        "the first number beside the names is taken"};
// clang-format on

}  // namespace rules
}  // namespace genielab::io
