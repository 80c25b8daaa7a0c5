#include "io/guesses/names.hpp"

#include <unordered_map>

#include "io/text.hpp"

namespace genielab::io {
namespace {

/// At either end of a name such as "start_lat" or "Lat (deg)".
bool has_word(std::string_view name, std::initializer_list<std::string_view> words) {
  return is_one_of(name.substr(0, name.find_first_of(" _.(")), words) ||
         is_one_of(name.substr(name.find_last_of(" _.") + 1), words);
}

}  // namespace

bool is_index_name(std::string_view name) {
  return name.empty() || name.starts_with("Unnamed: 0") || name == "...1" ||
         is_one_of(name, {"rowname", "rownames", "row.names", "row_names", "rowid"});
}

bool is_id_name(std::string_view name) {
  const std::string lower = lower_case(name);
  const bool camel_case = (name.ends_with("ID") || name.ends_with("Id")) && name.size() > 2 &&
                          name[name.size() - 3] >= 'a';
  return is_index_name(name) || camel_case || lower.ends_with("_id") || lower.ends_with(" id") ||
         lower.ends_with(".id") || is_one_of(name, {"id"});
}

bool is_object_noun(std::string_view name) {
  const auto is_noun = [](std::string_view word) {
    return is_one_of(
        word, {"name",        "object",     "item",    "sample",  "specimen", "subject",  "patient",
               "participant", "respondent", "person",  "student", "user",     "customer", "judge",
               "voter",       "rater",      "country", "state",   "region",   "city",     "site",
               "station",     "sensor",     "gene",    "protein", "probe",    "species",  "taxon",
               "strain",      "product",    "company", "series",  "index",    "label",    "key",
               "code",        "id"});
  };
  const std::string_view last = name.substr(name.find_last_of(" _.") + 1);
  return is_noun(last) || (last.ends_with('s') && is_noun(last.substr(0, last.size() - 1)));
}

bool is_made_of_nouns(std::string_view name) {
  return !trim(name).empty() && std::ranges::all_of(words_of(name), is_object_noun);
}

bool is_similarity_name(std::string_view name) {
  return !is_distance_name(name) &&
         (mentions(name, {"similar", "identit", "correl", "score"}) ||
          is_one_of(name, {"ani", "aai", "tani", "gani", "sim", "cor", "corr", "dst", "pident",
                           "fident", "tanimoto"}));
}

bool is_distance_name(std::string_view name) {
  return mentions(name, {"dist", "dissim", "diverg"});
}

bool is_latitude_name(std::string_view name) {
  return mentions(name, {"latitude"}) || has_word(name, {"lat"});
}

bool is_longitude_name(std::string_view name) {
  return mentions(name, {"longitude"}) || has_word(name, {"lon", "long", "lng"});
}

bool is_sequence_name(std::string_view name) {
  return is_one_of(name, {"sequence", "sequences", "seq", "string", "strings", "text", "bits"});
}

bool is_label_name(std::string_view name) {
  return is_one_of(name,
                   {"cluster", "label", "labels", "class", "truth", "group", "target", "species"});
}

std::optional<Repeat> find_repeat(std::span<const std::string> ids) {
  // Millions of ids are mostly numbered in order, and then need no table.
  const auto out_of_order = [](const std::string& a, const std::string& b) {
    return a.size() != b.size() ? a.size() > b.size() : a >= b;
  };
  if (std::adjacent_find(ids.begin(), ids.end(), out_of_order) == ids.end()) {
    return std::nullopt;
  }
  std::unordered_map<std::string_view, std::size_t> rows;
  for (std::size_t row = 0; row < ids.size(); ++row) {
    if (const auto [entry, is_new] = rows.try_emplace(ids[row], row); !is_new) {
      return Repeat{entry->second, row};
    }
  }
  return std::nullopt;
}

bool counts_rows(std::span<const std::string> ids) {
  const std::size_t first = !ids.empty() && ids[0] == "0" ? 0 : 1;
  for (std::size_t row = 0; row < ids.size(); ++row) {
    if (parse_count(ids[row]) != first + row) {
      return false;
    }
  }
  return true;
}

bool counts_up(const Row& row, std::size_t first) {
  const std::optional<std::uint64_t> start = parse_count(row.at(first));
  for (std::size_t column = first; start && column < row.cells.size(); ++column) {
    if (parse_count(row.at(column)) != *start + (column - first)) {
      return false;
    }
  }
  return start.has_value();
}

bool are_residues(std::span<const std::string> cells) {
  const auto are_spelled_with = [&](std::string_view letters, std::size_t mean_length) {
    std::size_t length = 0;
    for (const std::string& cell : cells) {
      if (cell.find_first_not_of(letters) != cell.npos) {
        return false;
      }
      length += cell.size();
    }
    return length > 0 && length >= mean_length * cells.size();
  };
  // The more words an alphabet can spell, the longer its sequences must be.
  return are_spelled_with("ACGTUN-", 3) || are_spelled_with("ACGTUNacgtun-", 4) ||
         are_spelled_with("ABCDEFGHIKLMNPQRSTUVWXYZ-.?*", 10);
}

bool are_plainly_not_numbers(std::span<const std::string> cells) {
  constexpr std::size_t longest_number = 20;
  const auto all = [&](auto holds) { return std::ranges::all_of(cells, holds); };
  const bool bits = all([&](const std::string& cell) {
    return cell.size() > 2 && cell.size() == cells[0].size() &&
           cell.find_first_not_of("01") == cell.npos;
  });
  const bool padded = !all([](const std::string& cell) { return !cell.starts_with('0'); });
  return (bits && padded) || all([](const std::string& cell) {
           return cell.size() > longest_number && is_digits(cell);
         });
}

bool are_digit_strings(const Input& input, std::span<const std::string> cells) {
  if (input.wants_anything()) {
    return are_plainly_not_numbers(cells);
  }
  return input.wants(Kind::sequences) &&
         (!input.wants(Kind::vectors) || std::ranges::all_of(cells, is_digits));
}

}  // namespace genielab::io
