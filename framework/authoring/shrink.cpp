#include "authoring/shrink.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "authoring/rows.hpp"

namespace genielab::authoring {
namespace {

/// Calls remove(start, length) for runs of `count` items, from long ones to single items, last
/// first. `remove` says whether they are now gone. This is Zeller's delta debugging.
template <class Remove>
void remove_runs(std::size_t count, Remove remove) {
  for (std::size_t length = count; length > 0; length = length == 1 ? 0 : (length + 1) / 2) {
    for (std::size_t end = count; end >= length; end -= length) {
      if (remove(end - length, length)) {
        count -= length;
      }
    }
  }
}

template <class Items>
void erase_run(Items& items, std::size_t start, std::size_t length) {
  items.erase(items.begin() + std::min(start, items.size()),
              items.begin() + std::min(start + length, items.size()));
}

bool is_plainer(double candidate, double value) {
  const auto weight = [](double number) {
    return std::pair(fmt::format("{}", number).size(), std::abs(number));
  };
  return weight(candidate) < weight(value);
}

class Shrinker {
 public:
  Shrinker(objects::Objects objects, const std::function<bool(const objects::Objects&)>& fails)
      : best_(std::move(objects)), fails_(fails) {}

  objects::Objects run() && {
    do {
      improved_ = false;
      drop_objects();
      // Editing many objects would take long, and nobody would read the result.
      if (best_.kind != objects::Kind::matrix && best_.count <= 16) {
        drop_columns();
        drop_items();
        simplify_numbers();
      }
    } while (improved_);
    return std::move(best_);
  }

 private:
  bool adopt(objects::Objects candidate) {
    if (!fails_(candidate)) {
      return false;
    }
    best_ = std::move(candidate);
    improved_ = true;
    return true;
  }

  template <class Edit>
  bool adopt_edit(Edit edit) {
    std::vector<Row> rows = rows_of(best_);
    edit(rows);
    objects::Objects candidate = objects_from(rows, best_.kind, best_.dimension);
    candidate.ids = best_.ids;
    return adopt(std::move(candidate));
  }

  /// The numbers in one coordinate, symbol or point.
  std::size_t item_width() const {
    return best_.kind == objects::Kind::point_sets ? best_.dimension : 1;
  }

  void drop_objects() {
    remove_runs(best_.count, [&](std::size_t start, std::size_t length) {
      std::vector<std::uint32_t> kept = first_indices(best_.count);
      erase_run(kept, start, length);
      return !kept.empty() && adopt(subset(best_, kept));
    });
  }

  /// The same items from every object, for metrics that want equal lengths.
  void drop_columns() {
    const std::size_t width = item_width();
    remove_runs(row_of(best_, 0).size() / width, [&](std::size_t start, std::size_t length) {
      return length * width < row_of(best_, 0).size() && adopt_edit([&](std::vector<Row>& rows) {
               for (Row& row : rows) {
                 erase_run(row, start * width, length * width);
               }
             });
    });
  }

  void drop_items() {
    const std::size_t width = item_width();
    for (std::size_t index = 0; best_.kind != objects::Kind::vectors && index < best_.count;
         ++index) {
      remove_runs(best_.length_of(index), [&](std::size_t start, std::size_t length) {
        return adopt_edit(
            [&](std::vector<Row>& rows) { erase_run(rows[index], start * width, length * width); });
      });
    }
  }

  void simplify_numbers() {
    for (std::size_t i = 0; i < best_.values.size(); ++i) {
      const double value = best_.values[i];
      for (const double plain :
           {0.0, 1.0, std::trunc(value / 2), std::round(value), std::round(value * 10) / 10}) {
        if (is_plainer(plain, best_.values[i])) {
          objects::Objects candidate = best_;
          candidate.values[i] = plain;
          adopt(std::move(candidate));
        }
      }
    }
  }

  objects::Objects best_;
  const std::function<bool(const objects::Objects&)>& fails_;
  bool improved_ = false;
};

}  // namespace

objects::Objects shrink(objects::Objects objects,
                        const std::function<bool(const objects::Objects&)>& fails) {
  return Shrinker(std::move(objects), fails).run();
}

}  // namespace genielab::authoring
