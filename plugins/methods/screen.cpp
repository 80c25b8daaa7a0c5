// A pair is within the limit L if |q - c|^2 <= (L^2 / 2) (1 / size(q) + 1 / size(c)). The left side
// is taken as |q|^2 + |c|^2 - 2 q.c in single precision. With u = 2^-24, rounding the coordinates
// and the d + 2 terms errs by less than (2d + 16) u times the sum of the norms and the right side.
// So the norms are shrunk, and the right side grown, by twice that share.
#include "methods/screen.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "methods/screen.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include <limits>
#include <utility>

#ifndef GENIELAB_SCREEN_LAYOUT
#define GENIELAB_SCREEN_LAYOUT
namespace genielab::methods {

constexpr std::size_t tile_width = 32;
/// Queries that meet a tile together: twelve sums fill the registers of AVX2.
constexpr std::size_t squad_size = 6;

struct Hit {
  std::uint32_t query;
  std::uint32_t column;
};

}  // namespace genielab::methods
#endif

HWY_BEFORE_NAMESPACE();
namespace genielab::methods::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Writes the pairs of `count` queries, a whole number of squads, and one tile that pass. After a
/// query's coordinates come the most that a sum may be, and the weight of a column's 1 / size.
std::size_t screen_tile(const float* tile, const float* queries, std::size_t count,
                        std::size_t dimension, Hit* hits) {
  const hn::CappedTag<float, tile_width / 2> tag;
  const std::size_t lanes = hn::Lanes(tag);
  const std::size_t fields = dimension + 2;
  std::size_t found = 0;
  for (std::size_t first = 0; first < count; first += squad_size) {
    const float* squad = queries + first * fields;
    for (std::size_t column = 0; column < tile_width; column += 2 * lanes) {
      const auto load = [&](std::size_t field, std::size_t half) HWY_ATTR {
        return hn::Load(tag, tile + field * tile_width + column + half * lanes);
      };
      const auto broadcast = [&](std::size_t query, std::size_t field) HWY_ATTR {
        return hn::Set(tag, squad[field * squad_size + query]);
      };

      hn::Vec<decltype(tag)> sums[2 * squad_size];
#pragma GCC unroll 12
      for (std::size_t s = 0; s < 2 * squad_size; ++s) {
        sums[s] = hn::MulAdd(broadcast(s / 2, dimension + 1), load(dimension + 1, s % 2),
                             load(dimension, s % 2));
      }
      for (std::size_t field = 0; field < dimension; ++field) {
#pragma GCC unroll 12
        for (std::size_t s = 0; s < 2 * squad_size; ++s) {
          sums[s] = hn::MulAdd(broadcast(s / 2, field), load(field, s % 2), sums[s]);
        }
      }

      auto least = hn::Set(tag, 1.0F);
#pragma GCC unroll 12
      for (std::size_t s = 0; s < 2 * squad_size; ++s) {
        sums[s] = hn::Sub(sums[s], broadcast(s / 2, dimension));
        least = hn::Min(least, sums[s]);
      }
      if (hn::AllFalse(tag, hn::Le(least, hn::Zero(tag)))) {
        continue;
      }
#pragma GCC unroll 12
      for (std::size_t s = 0; s < 2 * squad_size; ++s) {
        std::array<std::uint8_t, 8> mask{};
        hn::StoreMaskBits(tag, hn::Le(sums[s], hn::Zero(tag)), mask.data());
        for (unsigned bits = mask[0] | mask[1] << 8U; bits != 0; bits &= bits - 1) {
          hits[found++] = {
              static_cast<std::uint32_t>(first + s / 2),
              static_cast<std::uint32_t>(column + s % 2 * lanes + __builtin_ctz(bits))};
        }
      }
    }
  }
  return found;
}

}  // namespace genielab::methods::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace genielab::methods {

HWY_EXPORT(screen_tile);

namespace {

constexpr float never = std::numeric_limits<float>::infinity();
/// Coordinates are scaled to this size, so that no sum overflows and few products underflow.
constexpr int screen_exponent = 30;
/// Above any squared distance times any size.
constexpr double widest_reach = 0x1p124;
/// Covers underflow, which no relative margin does.
constexpr double narrowest_reach = 0x1p-70;

/// Near most points, whatever the outliers: the median of a sample.
std::vector<double> robust_centre(const Rows& points) {
  std::vector<double> centre(points.dimension());
  std::vector<double> sample(std::min<std::size_t>(points.count(), 255));
  for (std::size_t i = 0; i < centre.size(); ++i) {
    for (std::size_t s = 0; s < sample.size(); ++s) {
      sample[s] = points[s * points.count() / sample.size()][i];
    }
    std::nth_element(sample.begin(), sample.begin() + sample.size() / 2, sample.end());
    centre[i] = sample[sample.size() / 2];
  }
  return centre;
}

}  // namespace

Screen::Screen(const Rows& points)
    : dimension_(points.dimension()),
      centre_(robust_centre(points)),
      margin_(static_cast<double>(dimension_ + 8) * 0x1p-22) {
  static_assert(sizeof(TileRow) == tile_width * sizeof(float));
  double largest = 0;
  for (std::size_t row = 0; row < points.count(); ++row) {
    largest = std::max(largest, squared_distance(points[row], centre_));
  }
  if (largest > 0) {
    factor_ = std::ldexp(1.0, screen_exponent - std::ilogb(std::sqrt(largest)));
  }
}

float* Screen::column(std::size_t slot) {
  return reinterpret_cast<float*>(&tiles_[slot / tile_width * (dimension_ + 2)]) +
         slot % tile_width;
}

void Screen::round(const Centroid& centroid, float* fields, std::size_t stride) const {
  double norm = 0;
  for (std::size_t i = 0; i < dimension_; ++i) {
    const double value = (centroid.anchor[i] - centre_[i] + centroid.offset[i]) * factor_;
    fields[i * stride] = static_cast<float>(value);
    norm += value * value;
  }
  fields[dimension_ * stride] = static_cast<float>(norm * (1 - margin_));
  fields[(dimension_ + 1) * stride] = static_cast<float>(1 / centroid.size);
}

void Screen::append(const Centroid& centroid) {
  tiles_.resize((size_ / tile_width + 1) * (dimension_ + 2));
  replace(size_++, centroid);
}

void Screen::replace(std::uint32_t slot, const Centroid& centroid) {
  round(centroid, column(slot), tile_width);
}

void Screen::remove(std::uint32_t slot) {
  const float* last = column(--size_);
  for (std::size_t field = 0; field < dimension_ + 2; ++field) {
    column(slot)[field * tile_width] = last[field * tile_width];
  }
}

void Screen::search(std::span<const Centroid> queries, Services services, const Visit& visit,
                    const std::function<void()>& check_in) const {
  // A group is as large as stays in cache beside a tile, or as leaves each worker two.
  const std::size_t squads = queries.size() / (2 * squad_size * services.workers());
  const std::size_t group = squad_size * std::clamp<std::size_t>(squads, 1, 16);
  services.parallel_ranges(queries.size(), group,
                           [&](std::size_t begin, std::size_t end, unsigned) {
                             check_in();
                             search_group(queries.subspan(begin, end - begin), begin, visit);
                           });
}

void Screen::search_group(std::span<const Centroid> queries, std::size_t first,
                          const Visit& visit) const {
  const std::size_t fields = dimension_ + 2;
  const std::size_t padded = (queries.size() + squad_size - 1) / squad_size * squad_size;
  std::vector<float> packed(padded * fields);
  const auto field = [&](std::size_t query, std::size_t index) -> float& {
    return packed[(query / squad_size * fields + index) * squad_size + query % squad_size];
  };
  std::vector<double> norms(queries.size());
  std::vector<double> limits(queries.size(), -1);
  const auto set_limit = [&](std::size_t query, double limit) {
    if (std::exchange(limits[query], limit) == limit) {
      return;
    }
    const double square = (limit * factor_) * (limit * factor_);
    const double reach = std::min(square / 2 * (1 + margin_) + narrowest_reach, widest_reach);
    field(query, dimension_) = static_cast<float>(reach / queries[query].size - norms[query]);
    field(query, dimension_ + 1) = static_cast<float>(-reach);
  };
  for (std::size_t query = 0; query < queries.size(); ++query) {
    round(queries[query], &field(query, 0), squad_size);
    for (std::size_t i = 0; i < dimension_; ++i) {
      field(query, i) *= -2;
    }
    norms[query] = field(query, dimension_);
    set_limit(query, std::numeric_limits<double>::infinity());
  }
  for (std::size_t query = queries.size(); query < padded; ++query) {
    field(query, dimension_) = -never;
  }

  std::vector<Hit> hits(padded * tile_width);
  for (std::size_t start = 0; start < size_; start += tile_width) {
    const auto* tile = reinterpret_cast<const float*>(&tiles_[start / tile_width * fields]);
    const std::size_t found =
        HWY_DYNAMIC_DISPATCH(screen_tile)(tile, packed.data(), padded, dimension_, hits.data());
    for (const auto [query, offset] : std::span(hits).first(found)) {
      if (start + offset < size_) {
        set_limit(query, visit(first + query, start + offset));
      }
    }
  }
}

}  // namespace genielab::methods
#endif
