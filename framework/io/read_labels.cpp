// Matching a file of labels with the objects, by id or by position.
#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <unordered_map>
#include <utility>
#include <vector>

#include "io/csv.hpp"
#include "io/guesses/names.hpp"
#include "io/ids.hpp"
#include "io/label_file.hpp"
#include "io/read.hpp"
#include "io/text.hpp"
#include "objects/errors.hpp"

namespace genielab::io {
namespace {

void drop_header_if_one_too_many(LabelFile& file, std::size_t count) {
  if (!file.doubtful_header || file.labels.classes.size() != count + 1) {
    return;
  }
  file.doubtful_header = false;
  file.labels.classes.erase(file.labels.classes.begin());
  file.labels.names.erase(file.labels.names.begin());
  for (std::uint32_t& number : file.labels.classes) {
    --number;
  }
  if (!file.ids.empty()) {
    file.ids.erase(file.ids.begin());
  }
}

std::size_t count_apostrophes(std::span<const std::string> ids) {
  std::size_t count = 0;
  for (const std::string& id : ids) {
    count += without_formula_guard(id) == id ? 0 : id.find_first_not_of('\'');
  }
  return count;
}

std::string_view plain_id(std::string_view id, bool guarded) {
  return guarded ? without_formula_guard(id) : id;
}

std::vector<std::string> row_numbers(std::size_t count) {
  std::vector<std::string> ids;
  for (std::size_t row = 1; row <= count; ++row) {
    ids.push_back(std::to_string(row));
  }
  return ids;
}

/// Whether they are row numbers from `first`, in another order than that of the rows.
bool are_shuffled_row_numbers(std::span<const std::string> ids, std::uint64_t first = 1) {
  return !counts_rows(ids) && std::all_of(ids.begin(), ids.end(), [&](const std::string& id) {
    const std::optional<std::uint64_t> number = parse_count(id);
    return number && *number >= first && *number < first + ids.size();
  });
}

/// For a file whose counterpart has no ids. pandas keeps its index through a shuffle, and the other
/// side may have been saved before or after it.
void refuse_shuffled_index(const LabelFile& file) {
  if (are_shuffled_row_numbers(file.ids, 0) && !find_repeat(file.ids)) {
    throw InputError(fmt::format(
        "{}: its ids are row numbers from 0 out of order, and the other side has no ids; sort it "
        "by id if they give the rows, or remove them to match by position",
        file.name));
  }
}

class IdIndex {
 public:
  IdIndex(const LabelFile& file, bool guarded) {
    for (std::size_t row = 0; row < file.ids.size(); ++row) {
      if (!rows_.try_emplace(plain_id(file.ids[row], guarded), row).second) {
        throw InputError(fmt::format("{}: the id {} has two labels; keep one", file.name,
                                     excerpt(file.ids[row])));
      }
    }
  }

  /// Other programs name a FASTA record by the first word of its header.
  std::optional<std::size_t> find(std::string_view id) const {
    for (const std::string_view key : {id, id.substr(0, id.find(' '))}) {
      if (const auto found = rows_.find(key); found != rows_.end()) {
        return found->second;
      }
    }
    return std::nullopt;
  }

 private:
  std::unordered_map<std::string_view, std::size_t> rows_;
};

/// The row of the file for each id, or nothing if the two sides name objects in different ways and
/// one of them only counts its rows.
std::optional<std::vector<std::size_t>> rows_by_id(const LabelFile& file,
                                                   std::span<const std::string> ids) {
  // Our own output guards ids against spreadsheets, so it is the side with more apostrophes.
  const std::size_t in_file = count_apostrophes(file.ids);
  const std::size_t in_ids = count_apostrophes(ids);
  const IdIndex index(file, in_file > in_ids);
  std::vector<std::size_t> rows;
  std::vector<bool> used(ids.size());
  const std::string* unmatched = nullptr;
  for (const std::string& id : ids) {
    const std::optional<std::size_t> row = index.find(plain_id(id, in_ids > in_file));
    if (row && !used[*row]) {
      rows.push_back(*row);
      used[*row] = true;
    } else if (unmatched == nullptr) {
      unmatched = &id;
    }
  }
  if (unmatched == nullptr) {
    return rows;
  }
  const int counters = (counts_rows(file.ids) ? 1 : 0) + (counts_rows(ids) ? 1 : 0);
  if (counters == 2 || (counters == 1 && rows.empty())) {
    return std::nullopt;
  }
  throw InputError(
      fmt::format("{}: there is no label for the id {}; give both sides the same ids, or the "
                  "labels alone, one a line",
                  file.name, excerpt(*unmatched)));
}

/// `other` says for messages what there are `count` of. `ids` may be empty.
Labels match(LabelFile file, std::size_t count, std::span<const std::string> ids,
             std::string_view other) {
  drop_header_if_one_too_many(file, count);
  if (file.labels.classes.size() != count) {
    throw InputError(
        fmt::format("{}: it has {} but there are {} {}; give one label for each object", file.name,
                    counted(file.labels.classes.size(), "label"), count, other));
  }
  if (file.ids.empty() || std::equal(ids.begin(), ids.end(), file.ids.begin(), file.ids.end())) {
    return std::move(file.labels);
  }
  // Objects without ids go by their row numbers, which is how `cluster` prints them.
  if (ids.empty() && !are_shuffled_row_numbers(file.ids)) {
    refuse_shuffled_index(file);
    return std::move(file.labels);
  }
  const auto rows = ids.empty() ? rows_by_id(file, row_numbers(count)) : rows_by_id(file, ids);
  if (!rows) {
    return std::move(file.labels);
  }
  objects::LabelCollector ordered;
  for (const std::size_t row : *rows) {
    ordered.add(file.labels.names[file.labels.classes[row]]);
  }
  return ordered.take();
}

}  // namespace

Labels read_labels(const std::filesystem::path& file, const Objects& objects) {
  if (std::error_code error; file != "-" && !file.has_parent_path() && !exists(file, error)) {
    throw InputError(fmt::format(
        "{}: cannot be read: there is no such file; check the path, or name a column of the data "
        "with --truth-column (\"truth_column\" in a config)",
        display_name(file)));
  }
  return match(read_label_file(file), objects.count, objects.ids, "objects");
}

std::pair<Labels, Labels> read_label_pair(const std::filesystem::path& first,
                                          const std::filesystem::path& second) {
  LabelFile one = read_label_file(first);
  LabelFile other = read_label_file(second);
  drop_header_if_one_too_many(one, other.labels.classes.size());
  drop_header_if_one_too_many(other, one.labels.classes.size());
  // With no count to go by, two first lines that each occur once are headers if either is named so.
  const auto is_headed = [](const LabelFile& file) {
    return file.doubtful_header && suggests(file.labels.names[0], Sense::label);
  };
  if (one.labels.classes.size() > 1 && one.doubtful_header && other.doubtful_header &&
      (is_headed(one) || is_headed(other))) {
    drop_header_if_one_too_many(one, one.labels.classes.size() - 1);
  }
  if (other.ids.empty()) {
    refuse_shuffled_index(one);
  }
  // Labels without ids belong to the rows 1, 2, 3, ..., in whatever order the first file has those.
  if (other.ids.empty() && are_shuffled_row_numbers(one.ids)) {
    other.ids = row_numbers(other.labels.classes.size());
  }
  Labels matched = match(std::move(other), one.labels.classes.size(), one.ids, "in " + one.name);
  return {std::move(one.labels), std::move(matched)};
}

}  // namespace genielab::io
