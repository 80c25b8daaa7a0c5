#include "metrics/levenshtein/strands.hpp"

#include <algorithm>
#include <iterator>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

namespace genielab::levenshtein {
namespace {

/// Each beside its complement.
std::u32string_view partners(Molecule molecule) {
  return molecule == Molecule::dna ? U"ATCGRYKMBVDHatcgrykmbvdh" : U"AUCGRYKMBVDHaucgrykmbvdh";
}

constexpr std::u32string_view own_complements = U"SWNswn-.?";

class NearerStrand final : public Kernel {
 public:
  NearerStrand(std::unique_ptr<Kernel> strands, Rank count)
      : strands_(std::move(strands)), count_(count) {}

  /// The wrong strand of a long read is the costly one, so both get one limit, which rises.
  double distance(Rank a, Rank b) const override {
    const Rank both[] = {b, b + count_};
    for (double limit = 512;; limit *= 4) {
      const double limits[] = {limit, limit};
      double results[2];
      strands_->distances(a, both, limits, results);
      if (const double nearer = std::min(results[0], results[1]); nearer <= limit) {
        return nearer;
      }
    }
  }

  void distances(Rank from, std::span<const Rank> to, const double* bounds,
                 double* results) const override {
    strands_->distances(from, to, bounds, results);
    std::vector<double> to_beat(results, results + to.size());
    for (std::size_t i = 0; bounds != nullptr && i < to.size(); ++i) {
      to_beat[i] = std::min(to_beat[i], bounds[i]);
    }
    std::vector<double> reversed(to.size());
    strands_->distances(from + count_, to, to_beat.data(), reversed.data());
    for (std::size_t i = 0; i < to.size(); ++i) {
      results[i] = std::min(results[i], reversed[i]);
    }
  }

  std::unique_ptr<Block> pack(std::span<const Rank> objects) const override {
    std::vector<Rank> reversed(objects.begin(), objects.end());
    for (Rank& rank : reversed) {
      rank += count_;
    }
    auto block = std::make_unique<StrandBlock>(objects);
    block->forward = strands_->pack(objects);
    block->reversed = strands_->pack(reversed);
    return block;
  }

  std::size_t pairs_within(const Block& rows, const Block& columns, const double* row_bounds,
                           const double* column_bounds, Edge* pairs) const override {
    const auto& own = static_cast<const StrandBlock&>(rows);
    const Block& targets = *static_cast<const StrandBlock&>(columns).forward;
    std::vector<Edge> found;
    for (const Block* queries : {own.forward.get(), own.reversed.get()}) {
      const std::size_t count =
          strands_->pairs_within(*queries, targets, row_bounds, column_bounds, pairs);
      std::copy_if(pairs, pairs + count, std::back_inserter(found),
                   [&](const Edge& pair) { return &rows != &columns || pair.from < pair.to; });
    }
    std::ranges::sort(found, {},
                      [](const Edge& e) { return std::tuple(e.from, e.to, e.distance); });
    const auto same = [](const Edge& a, const Edge& b) { return a.from == b.from && a.to == b.to; };
    return std::unique_copy(found.begin(), found.end(), pairs, same) - pairs;
  }

 private:
  struct StrandBlock final : Block {
    using Block::Block;

    std::unique_ptr<Block> forward;
    std::unique_ptr<Block> reversed;
  };

  std::unique_ptr<Kernel> strands_;
  Rank count_;
};

}  // namespace

Molecule molecule_of(const metrics::Alphabet& alphabet) {
  const bool has_u = alphabet.has('U') || alphabet.has('u');
  return has_u && !alphabet.has('T') && !alphabet.has('t') ? Molecule::rna : Molecule::dna;
}

std::uint32_t complement(std::uint32_t symbol, Molecule molecule) {
  const std::size_t place = partners(molecule).find(symbol);
  return place == std::u32string_view::npos ? symbol : partners(molecule)[place ^ 1];
}

void check_bases(Objects objects, Services services) {
  const metrics::Alphabet alphabet(objects, PairProgress(services));
  for (const std::uint32_t symbol : alphabet.symbols()) {
    if (complement(symbol, molecule_of(alphabet)) == symbol &&
        own_complements.find(symbol) == std::u32string_view::npos) {
      const bool prints = symbol > ' ' && symbol <= '~';
      const std::string name =
          prints ? std::string(1, static_cast<char>(symbol)) : "number " + std::to_string(symbol);
      services.log("both_strands is for either DNA or RNA, but the symbol " + name +
                   " has no complement; it stays as it is on the other strand");
      return;
    }
  }
}

std::unique_ptr<Kernel> nearer_strand(std::unique_ptr<Kernel> strands, Rank count) {
  return std::make_unique<NearerStrand>(std::move(strands), count);
}

}  // namespace genielab::levenshtein
