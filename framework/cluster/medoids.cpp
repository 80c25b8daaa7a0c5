#include "cluster/medoids.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <genielab/plugin/random.hpp>
#include <numeric>

namespace genielab::cluster {
namespace {

/// Candidates meet ever more members of their cluster, all the same ones, and after each round the
/// three quarters that are furthest from them drop out. The finalists meet every member.
class Tournament {
 public:
  struct Candidate {
    Rank rank;
    double sum = 0;  ///< of distances times `scale_`
    double max = 0;
  };

  Tournament(const host::Space& space, const host::ThreadPool& pool, std::span<Rank> members)
      : space_(space),
        pool_(pool),
        members_(members),
        scale_(1.0 / std::bit_ceil(members.size())) {}

  Candidate winner(std::vector<Candidate> candidates, std::uint64_t seed) {
    Random(seed).shuffle(members_);
    std::size_t met = 0;
    while (met < members_.size()) {
      const bool is_final = members_.size() <= exact_medoid_limit || candidates.size() <= finalists;
      const std::size_t next =
          is_final ? members_.size() : std::min(members_.size(), std::max(2 * met, first_round));
      meet(candidates, members_.subspan(met, next - met));
      keep_nearest(candidates, std::max(candidates.size() / 4, finalists));
      met = next;
    }
    return *std::min_element(candidates.begin(), candidates.end(), nearer);
  }

  double mean_of(const Candidate& candidate) const {
    return candidate.sum / (scale_ * members_.size());
  }

 private:
  static constexpr std::size_t first_round = 32;
  static constexpr std::size_t finalists = 32;
  static constexpr std::size_t batch = 256;

  static bool nearer(const Candidate& a, const Candidate& b) {
    return a.sum != b.sum ? a.sum < b.sum : a.rank < b.rank;
  }

  static void keep_nearest(std::vector<Candidate>& candidates, std::size_t count) {
    if (count < candidates.size()) {
      std::nth_element(candidates.begin(), candidates.begin() + count, candidates.end(), nearer);
      candidates.resize(count);
    }
  }

  void meet(std::span<Candidate> candidates, std::span<const Rank> others) const {
    const std::size_t grain = std::max<std::size_t>(4, 16 * batch / others.size());
    pool_.for_ranges(candidates.size(), grain, [&](std::size_t begin, std::size_t end) {
      for (std::size_t start = 0; start < others.size(); start += batch) {
        for (Candidate& candidate : candidates.subspan(begin, end - begin)) {
          meet_batch(candidate, others.subspan(start, std::min(batch, others.size() - start)));
        }
      }
    });
  }

  void meet_batch(Candidate& candidate, std::span<const Rank> others) const {
    std::array<double, batch> distances;
    space_.distances(candidate.rank, others, distances.data());
    for (const double distance : std::span(distances).first(others.size())) {
      candidate.sum += scale_ * distance;
      candidate.max = std::max(candidate.max, distance);
    }
  }

  const host::Space& space_;
  const host::ThreadPool& pool_;
  std::span<Rank> members_;
  double scale_;  ///< a power of two, so that sums neither overflow nor lose their ties
};

/// Equal objects are in the order of the file, so the least id stands for them.
std::uint32_t row_with_least_id(const objects::Objects& objects, const Ranking& ranking,
                                const Partition& partition, Rank first) {
  std::uint32_t least = ranking.rows[first];
  for (Rank rank = first + 1;
       !objects.ids.empty() && rank < objects.count && ranking.repeats[rank] != 0; ++rank) {
    const std::uint32_t row = ranking.rows[rank];
    if (partition[row] == partition[least] && objects.ids[row] < objects.ids[least]) {
      least = row;
    }
  }
  return least;
}

/// `members` are in rising order. Of a run of equal objects only the first takes part.
std::vector<Tournament::Candidate> distinct_candidates(std::span<const Rank> members,
                                                       const Ranking& ranking) {
  std::vector<Tournament::Candidate> candidates;
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (i == 0 || ranking.repeats[members[i]] == 0 || members[i - 1] + 1 != members[i]) {
      candidates.push_back({members[i]});
    }
  }
  return candidates;
}

}  // namespace

std::vector<Medoid> medoids(Fitted& fitted, const Partition& partition, const host::Job& job) {
  const Problem& problem = fitted.problem();
  const Ranking& ranking = *fitted.ranking(job);
  const host::Space& space = fitted.space(job);

  const std::vector<std::uint64_t> sizes = cluster_sizes(partition);
  std::vector<std::uint64_t> starts(sizes.size());
  std::inclusive_scan(sizes.begin(), sizes.end(), starts.begin());
  std::vector<Rank> by_cluster(partition.size());
  for (Rank rank = partition.size(); rank-- > 0;) {
    if (const std::uint32_t label = partition[ranking.rows[rank]]; label != noise) {
      by_cluster[--starts[label]] = rank;
    }
  }

  std::vector<Medoid> result(sizes.size());
  job.for_each(sizes.size(), [&](std::size_t label, unsigned) {
    const auto members = std::span(by_cluster).subspan(starts[label], sizes[label]);
    if (members.size() == 1) {
      result[label].row = ranking.rows[members.front()];
      return;
    }
    Tournament tournament(space, job.pool, members);
    const auto winner = tournament.winner(distinct_candidates(members, ranking), problem.seed);
    result[label] = {row_with_least_id(problem.objects, ranking, partition, winner.rank),
                     tournament.mean_of(winner), winner.max};
  });
  return result;
}

}  // namespace genielab::cluster
