#include "python/arrays.hpp"

namespace genielab::python {
namespace {

template <class Number>
bool try_to_borrow(nb::handle values, objects::Objects& objects) {
  const auto array = std::make_shared<Array<Number>>();
  if (!nb::try_cast(values, *array, /*convert=*/false)) {
    return false;
  }
  objects = objects.kind == objects::Kind::vectors
                ? objects::borrow_vectors(span_of(*array), objects.dimension, array)
                : objects::borrow_matrix(std::get<0>(objects::Numbers(span_of(*array))), array);
  return true;
}

}  // namespace

objects::Objects objects_of(nb::handle given) {
  using objects::Kind;
  objects::Objects objects{
      objects::kind_named(nb::cast<std::string>(given.attr("kind"))).value_or(Kind::opaque),
      nb::cast<std::size_t>(given.attr("count")), nb::cast<std::size_t>(given.attr("dimension"))};
  const nb::object values = given.attr("values");
  if (objects.kind == Kind::vectors || objects.kind == Kind::matrix) {
    if (!try_to_borrow<double>(values, objects) && !try_to_borrow<float>(values, objects) &&
        !try_to_borrow<std::uint8_t>(values, objects)) {
      throw nb::type_error("the values are no contiguous array of float64, float32 or uint8");
    }
  } else if (objects.kind != Kind::opaque) {
    objects.offsets = vector_of<std::uint64_t>(given.attr("offsets"));
    if (objects.kind == Kind::sequences) {
      objects.symbols = vector_of<std::uint32_t>(values);
    } else {
      objects.values = vector_of<double>(values);
    }
  }
  // The objects of a matrix have no content but their names, by which ties are broken.
  if (objects.kind == Kind::matrix) {
    objects.ids = nb::cast<std::vector<std::string>>(given.attr("names")());
  }
  objects.numbered_from = 0;
  return objects;
}

nb::dict fields_of(objects::Objects objects) {
  objects.own_values();
  nb::dict fields;
  fields["kind"] = text_of(objects::name_of(objects.kind));
  fields["count"] = objects.count;
  fields["dimension"] = objects.dimension;
  fields["values"] = objects.kind == objects::Kind::sequences ? array_of(std::move(objects.symbols))
                                                              : array_of(std::move(objects.values));
  fields["offsets"] = array_of(std::move(objects.offsets));
  fields["ids"] = texts_of(objects.ids);
  return fields;
}

}  // namespace genielab::python
