// Holding results against published values.
#pragma once

#include <optional>
#include <vector>

#include "experiment/config/layout.hpp"
#include "experiment/store/cell.hpp"

namespace genielab::experiment {

/// The values of a row and column for the row's own seeds. Empty unless there is one for each.
std::vector<double> own_values(const Layout& layout, const Results& results, std::size_t measure,
                               std::size_t row, std::size_t column);

/// `ours` is nothing if there is no result to compare, which differs.
Published judge(const Layout& layout, const Results& results, const Expectation& expectation,
                std::optional<double> ours);

/// The next seeds to draw for the cells whose verdict hangs on the spread of their ties. They
/// follow from the results alone. Empty once every verdict is settled.
std::vector<Cell> cells_to_settle(const Layout& layout, const Results& results);

/// Every published value of a grid.
std::vector<const Published*> published_in(const ScoreGrid& grid);

/// Whether no cell failed and no value differs.
bool passes(const Outcome& outcome);

}  // namespace genielab::experiment
