// The parameter `both_strands`: a read may come from either strand of the DNA, so a pair's distance
// is the lesser of that to the other and that to the other's reverse complement. Taking both
// reverse complements changes no distance, so the triangle inequality still holds.
#pragma once

#include <cstdint>
#include <genielab/plugin.hpp>
#include <memory>

#include "metrics/alphabet.hpp"

namespace genielab::levenshtein {

enum class Molecule { dna, rna };

/// RNA has U and no T.
Molecule molecule_of(const metrics::Alphabet& alphabet);

/// By the IUPAC codes, in either case. Any other symbol is its own complement.
std::uint32_t complement(std::uint32_t symbol, Molecule molecule);

/// Tells the user of a symbol that is no base, ambiguity code or gap.
void check_bases(Objects objects, Services services);

/// `strands` has the reverse complement of each of the `count` objects at its rank plus `count`.
std::unique_ptr<Kernel> nearer_strand(std::unique_ptr<Kernel> strands, Rank count);

}  // namespace genielab::levenshtein
