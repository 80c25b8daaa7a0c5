// The reader of each format, and the test of its signature where a few bytes are not enough. Each
// file of this folder describes its format. Counts, lengths and types that a file declares bind.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "io/input.hpp"
#include "io/table/survey.hpp"
#include "io/vocabulary.hpp"

namespace genielab::io {

Dataset read_npy(Input& input);
Dataset read_lines(Input& input);
Dataset read_nexus(Input& input);
Dataset read_stockholm(Input& input);
Dataset read_matrix_market(Input& input);
Dataset read_fps(Input& input);

bool is_pir(const Input& input);
bool is_fasta(const Input& input);
Dataset read_fasta(Input& input);

bool is_fastq(const Input& input);
Dataset read_fastq(Input& input);

bool is_clustal(const Input& input);
Dataset read_clustal(Input& input);

/// An alignment or distances, as the first line says.
Dataset read_phylip(Input& input);
Objects read_phylip_distances(Input& input);
/// Whether the rows add up to the counts, with none of `strangers` in the first sequence.
bool fits_phylip(const Input& input, std::string_view strangers);

/// The first line of PHYLIP's alignments and of word2vec.
struct Counts {
  std::string_view line;
  std::uint64_t count = 0;
  std::uint64_t length = 0;
  /// Option letters: "I" for interleaved, "S" for sequential, "W" for weights and so on.
  std::string_view rest;
};

/// Leaves the text as it is if it starts otherwise.
std::optional<Counts> take_counts(std::string_view& text);

bool is_arff(const Input& input);
Dataset read_arff(Input& input);

bool is_ts(const Input& input);
Dataset read_ts(Input& input);

/// A line as libsvm would take it.
struct SparseRow {
  std::string_view label;
  /// The words such as "3:0.5" that follow, and those of them that may be a time, as "12:30" may.
  std::size_t entries = 0;
  std::size_t clocks = 0;
  /// Whether there is nothing else.
  bool whole = true;
};

SparseRow scan_sparse_row(std::string_view line);
Dataset read_libsvm(Input& input);

Dataset read_word2vec(Input& input);

bool is_preflib(const Input& input);
Dataset read_preflib(Input& input);

/// A table, a matrix, pairs or lines.
Dataset read_unmarked(Input& input);

// These have no signature, and their cells are separated as those of a table.
Objects read_square(Input& input, const Survey& survey);
Objects read_condensed(Input& input, const Survey& survey);
Objects read_pairs(Input& input, const Survey& survey);

}  // namespace genielab::io
