// The reader of each format, and the test of its signature where a few bytes are not enough. Each
// file of this folder describes its format. Counts, lengths and types that a file declares bind.
#pragma once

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
bool is_phylip(const Input& input);
Dataset read_phylip(Input& input);
bool is_phylip_distances(const Input& input);
Objects read_phylip_distances(Input& input);

bool is_arff(const Input& input);
Dataset read_arff(Input& input);

bool is_ts(const Input& input);
Dataset read_ts(Input& input);

bool is_libsvm(const Input& input);
Dataset read_libsvm(Input& input);

bool is_word2vec(const Input& input);
Dataset read_word2vec(Input& input);

bool is_preflib(const Input& input);
Dataset read_preflib(Input& input);

// These have no signature, and their cells are separated as those of a table.
Objects read_square(Input& input, const Survey& survey);
Objects read_condensed(Input& input, const Survey& survey);
Objects read_pairs(Input& input, const Survey& survey);

}  // namespace genielab::io
