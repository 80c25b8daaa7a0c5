// Between NumPy's arrays and the engine's values.
#pragma once

#include <nanobind/ndarray.h>

#include <cstring>
#include <memory>
#include <type_traits>

#include "objects/objects.hpp"
#include "python/bindings.hpp"

namespace genielab::python {

template <class Number>
using Array = nb::ndarray<const Number, nb::c_contig, nb::device::cpu>;

template <class Number>
std::span<const Number> span_of(const Array<Number>& array) {
  return {array.data(), array.size()};
}

/// A flat array that takes the items over. Edges come as bytes, which the package views as records.
template <class Item>
nb::object array_of(std::vector<Item> items) {
  using Number = std::conditional_t<std::is_arithmetic_v<Item>, Item, std::uint8_t>;
  auto owned = std::make_unique<std::vector<Item>>(std::move(items));
  owned->reserve(1);  // Even an empty array needs an address.
  const std::size_t size =
      std::is_arithmetic_v<Item> ? owned->size() : owned->size() * sizeof(Item);
  void* const data = owned->data();
  const nb::capsule owner(
      owned.release(), [](void* kept) noexcept { delete static_cast<std::vector<Item>*>(kept); });
  return nb::ndarray<nb::numpy, Number>(data, {size}, owner).cast();
}

/// The inverse of array_of.
template <class Item>
std::vector<Item> vector_of(nb::handle array) {
  const auto bytes = nb::cast<Array<std::uint8_t>>(array.attr("view")("uint8"));
  std::vector<Item> items(bytes.size() / sizeof(Item));
  if (!items.empty()) {
    std::memcpy(static_cast<void*>(items.data()), bytes.data(), items.size() * sizeof(Item));
  }
  return items;
}

/// From a genielab._objects.Objects. Vectors and matrices are borrowed, and kept alive.
objects::Objects objects_of(nb::handle given);

/// The fields of a genielab._objects.Objects.
nb::dict fields_of(objects::Objects objects);

}  // namespace genielab::python
