#include "filter/projection.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <iterator>
#include <memory>
#include <numeric>
#include <span>
#include <thread>
#include <utility>
#include <vector>

namespace genielab::filter {
namespace {

double margin_for(const Axes& axes) {
  const auto count = static_cast<double>(axes.columns.width());
  const std::size_t roundings = product_run + axes.mean.size() / product_run + 4;
  const double head_error = std::sqrt(count) * static_cast<double>(roundings) * 0x1p-24 + axes.skew;
  return 3 * (head_error + (count + 8) * 0x1p-24);
}

}  // namespace

Projection::Projection(const Source& source, Axes axes)
    : source_(source),
      axes_(std::move(axes)),
      margin_(margin_for(axes_)),
      mean_length_(std::sqrt(
          std::inner_product(axes_.mean.begin(), axes_.mean.end(), axes_.mean.begin(), 0.0))),
      heads_(source.count() * axes_.columns.width()),
      squares_(source.count()),
      states_(source.count()) {}

std::unique_ptr<ProjectedBlock> Projection::pack(std::span<const Rank> objects) const {
  project_missing(objects);
  auto block = std::make_unique<ProjectedBlock>(objects);
  block->values = Floats(block->stored() * axes());
  block->tails = Floats(block->padded() * axes() / depth_step, 0);
  block->energies = Floats(block->padded(), 1e38F);
  block->slacks = Floats(block->padded(), 0);
  block->heads.reserve(objects.size());
  double largest = 0;
  for (std::size_t i = 0; i < objects.size(); ++i) {
    block->heads.push_back(&heads_[objects[i] * axes()]);
    const double square = squares_[objects[i]];
    const bool far_out = std::isinf(square);
    block->energies[i] = static_cast<float>(far_out ? -1e36 : (1 - margin_) * square / 2 - 0x1p-40);
    block->slacks[i] = static_cast<float>(far_out ? 1e36 : 2 * margin_ * square + 0x1p-40);
    largest = std::max(largest, far_out ? 0 : square);
  }
  for (std::size_t first = 0; first < objects.size(); first += group_width) {
    fill_group(*block, first);
  }
  if (const double blur = source_.coordinates().blur; blur > 0) {
    block->blur = 2 * blur * (mean_length_ + unit() * std::sqrt(largest));
  }
  return block;
}

/// A short group repeats its last object.
void Projection::fill_group(ProjectedBlock& block, std::size_t first) const {
  const float* heads[group_width];
  float rests[group_width];
  for (std::size_t lane = 0; lane < group_width; ++lane) {
    const std::size_t position = std::min(first + lane, block.ranks.size() - 1);
    const double square = squares_[block.ranks[position]];
    heads[lane] = block.heads[position];
    rests[lane] = std::isinf(square) ? 0 : static_cast<float>((1 + margin_) * square);
  }
  float* values = &block.values[group_offset(first, axes())];
  for (std::size_t depth = 0; depth < axes(); depth += depth_step) {
    float* part = values + depth * group_width;
    for (std::size_t lane = 0; lane < group_width; ++lane) {
#pragma GCC unroll 16
      for (std::size_t k = 0; k < depth_step; ++k) {
        part[k * group_width + lane] = heads[lane][depth + k];
      }
    }
    for (std::size_t k = 0; k < depth_step; ++k, part += group_width) {
      for (std::size_t lane = 0; lane < group_width; ++lane) {
        rests[lane] -= part[lane] * part[lane];
      }
    }
    std::transform(rests, rests + group_width, block.tails_after(depth + depth_step) + first,
                   [](float rest) { return std::sqrt(std::max(rest, 0.0F)); });
  }
  for (std::size_t k = 0; k < box_axes; ++k, values += group_width) {
    const auto [low, high] = std::minmax_element(values, values + group_width);
    block.boxes.insert(block.boxes.end(), {*low, *high});
  }
}

void Projection::project_missing(std::span<const Rank> objects) const {
  constexpr std::size_t batch = 64;
  std::vector<Rank> missing;
  std::copy_if(objects.begin(), objects.end(), std::back_inserter(missing), [&](Rank object) {
    return states_[object].load(std::memory_order_acquire) != State::ready;
  });
  for (std::size_t first = 0; first < missing.size(); first += batch) {
    source_.poll();
    project(std::span(missing).subspan(first, std::min(batch, missing.size() - first)));
  }
}

void Projection::project(std::span<const Rank> objects) const {
  const std::vector<double>& mean = axes_.mean;
  const Matrix places(objects.size(), mean.size());
  std::vector<float> squares(objects.size(), static_cast<float>(infinity));
  std::vector<double> point(mean.size());
  for (std::size_t i = 0; i < objects.size(); ++i) {
    source_.locate(objects[i], point.data());
    const double length =
        routines_.length(Norm::euclidean, point.data(), mean.data(), mean.size()) / unit();
    if (length <= longest) {
      routines_.shrink(point.data(), mean.data(), 1 / unit(), mean.size(), places[i]);
      squares[i] = static_cast<float>(length * length);
    }
  }
  const Matrix heads = routines_.multiply(places, Left::as_it_is, axes_.columns);
  for (std::size_t i = 0; i < objects.size(); ++i) {
    publish(objects[i], heads[i], squares[i]);
  }
}

/// Two threads may have projected one object. The first writes, and the other waits for that.
void Projection::publish(Rank object, const float* head, float square) const {
  std::atomic<State>& state = states_[object];
  if (State missing = State::missing; state.compare_exchange_strong(missing, State::claimed)) {
    std::copy_n(head, axes(), &heads_[object * axes()]);
    squares_[object] = square;
    state.store(State::ready, std::memory_order_release);
  }
  while (state.load(std::memory_order_acquire) != State::ready) {
    std::this_thread::yield();
  }
}

}  // namespace genielab::filter
