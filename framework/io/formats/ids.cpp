#include "io/formats/ids.hpp"

#include <unordered_map>

#include "io/text.hpp"

namespace genielab::io {

bool is_index_name(std::string_view name) {
  return name.empty() || name.starts_with("Unnamed: 0") || name == "...1";
}

bool is_id_name(std::string_view name) {
  const std::string lower = lower_case(name);
  const bool camel_case = (name.ends_with("ID") || name.ends_with("Id")) && name.size() > 2 &&
                          name[name.size() - 3] >= 'a';
  return is_index_name(name) || camel_case || lower.ends_with("_id") || lower.ends_with(" id") ||
         lower.ends_with(".id") || is_one_of(name, {"id", "rowname", "row.names", "rowid"});
}

bool is_object_noun(std::string_view name) {
  const auto is_noun = [](std::string_view word) {
    return is_one_of(word,
                     {"name",     "object",      "item",       "sample",  "specimen", "subject",
                      "patient",  "participant", "respondent", "person",  "student",  "user",
                      "customer", "judge",       "voter",      "rater",   "country",  "state",
                      "region",   "city",        "site",       "station", "sensor",   "gene",
                      "protein",  "probe",       "species",    "taxon",   "strain",   "product",
                      "company",  "series",      "index",      "label",   "key",      "code"});
  };
  const std::string_view last = name.substr(name.find_last_of(" _.") + 1);
  return is_noun(last) || (last.ends_with('s') && is_noun(last.substr(0, last.size() - 1)));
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

}  // namespace genielab::io
