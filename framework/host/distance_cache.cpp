#include <numeric>

#include "host/space.hpp"

namespace genielab::host {
namespace {

constexpr std::size_t cache_block_size = 256;

void fill_cache(genielab::Space space, const Job& job, DistanceCache& cache) {
  const std::size_t count = cache.count;
  std::vector<genielab::Space::Block> blocks((count + cache_block_size - 1) / cache_block_size);
  job.for_ranges(count, cache_block_size, [&](std::size_t begin, std::size_t end) {
    std::vector<Rank> ranks(end - begin);
    std::iota(ranks.begin(), ranks.end(), begin);
    blocks[begin / cache_block_size] = space.pack(ranks);
  });

  const std::vector<double> unbounded(cache_block_size, infinity);
  std::vector<std::vector<Edge>> buffers(job.pool.threads());
  const std::size_t tiles = blocks.size() * blocks.size();
  job.for_each(tiles, [&](std::size_t tile, unsigned worker) {
    const std::size_t rows = tile / blocks.size();
    const std::size_t columns = tile % blocks.size();
    if (columns < rows) {
      return;
    }
    buffers[worker].resize(cache_block_size * cache_block_size);
    for (const Edge& pair : space.pairs_within(blocks[rows], blocks[columns], unbounded.data(),
                                               unbounded.data(), buffers[worker])) {
      const std::size_t a = rows * cache_block_size + pair.from;
      const std::size_t b = columns * cache_block_size + pair.to;
      cache.distances[a * count + b] = pair.distance;
      cache.distances[b * count + a] = pair.distance;
    }
  });
}

}  // namespace

DistanceCache compute_distances(const Configured& metric, const objects::Objects& objects,
                                const Job& job) {
  const Space space(metric, objects, job);
  DistanceCache cache{objects.count, std::vector<double>(objects.count * objects.count)};
  try {
    fill_cache(space.view(), job, cache);
  } catch (const Error&) {
    space.throw_if_failed();
    job.stop_if_cancelled();
    throw;
  }
  return cache;
}

}  // namespace genielab::host
