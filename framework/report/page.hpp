// A page of HTML that needs no script and no other file.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "report/figures/plot.hpp"
#include "report/table.hpp"

namespace genielab::report {

struct Fact {
  std::string name;
  std::string value;
};

/// What a page adds to a cell of a table.
struct CellDetail {
  struct Line {
    std::string text;
    bool alarming = false;
  };

  /// From 0 for white to 1 for the deepest colour.
  double heat = 0;
  /// In small print below the cell's text.
  std::vector<Line> lines;
  std::string tooltip;
};

using CellDetails = std::function<CellDetail(std::size_t row, std::size_t column)>;

/// All text is raw.
class Page {
 public:
  explicit Page(std::string title) : title_(std::move(title)) {}

  void section(std::string_view heading);
  /// Empty text adds nothing.
  void paragraph(std::string_view text);
  void alert(std::string_view text);
  void facts(std::span<const Fact> facts);
  /// A table without rows adds nothing.
  void table(const Table& table, const CellDetails& details = {});
  /// Only the title shows until the reader opens it.
  void folded_table(const Table& table);
  void pictures(std::span<const Picture> pictures);

  std::string finish() const;

 private:
  void table_body(const Table& table, const CellDetails& details);

  std::string title_;
  std::string body_;
};

}  // namespace genielab::report
