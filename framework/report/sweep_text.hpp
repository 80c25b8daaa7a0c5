// What `run` and `verify` print.
#pragma once

#include <string>
#include <string_view>

#include "experiment/sweep.hpp"
#include "experiment/verify.hpp"

namespace genielab::report {

/// Each score with its summary and verdicts, then why cells failed or do not apply.
std::string outcome_as_text(const experiment::Outcome& outcome);

/// The data sets, the methods, and for each pair of them how many of `cells` are among `stored`.
std::string plan_as_text(const experiment::Layout& layout, std::span<const experiment::Cell> cells,
                         const experiment::Results& stored);

/// "90 cells: 80 already done, 10 computed".
std::string tally_as_text(const experiment::Tally& tally, std::string_view noun);

std::string verification_as_text(const experiment::Verification& verification);

}  // namespace genielab::report
