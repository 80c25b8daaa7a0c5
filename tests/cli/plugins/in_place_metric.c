/* The distance between the first values of two vectors in place, which it may misread. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "descriptors.h"

typedef struct {
  char fault[32];
  const genielab_objects* objects;
} State;

static double first_value(const State* state, uint32_t rank) {
  const genielab_objects* objects = state->objects;
  const size_t row = is(state->fault, "rows") ? rank : objects->rows[rank];
  const size_t index = row * objects->dimension;
  if (objects->floats != NULL) {
    return objects->floats[is(state->fault, "floats") ? row : index];
  }
  if (objects->bytes != NULL) {
    return is(state->fault, "bytes") ? (int8_t)objects->bytes[index] : objects->bytes[index];
  }
  return objects->values[index];
}

static genielab_status distance(void* state, uint32_t a, uint32_t b, double* result,
                                genielab_error* error) {
  (void)error;
  *result = fabs(first_value(state, a) - first_value(state, b));
  return GENIELAB_OK;
}

static genielab_status bind(const genielab_arguments* arguments, const genielab_objects* objects,
                            const genielab_services* services, genielab_space* space,
                            genielab_error* error) {
  (void)services;
  if (is(fault_in(arguments), "memory")) {
    snprintf(error->message, sizeof error->message, "out of memory");
    return GENIELAB_OUT_OF_MEMORY;
  }
  State* state = malloc(sizeof *state);
  snprintf(state->fault, sizeof state->fault, "%s", fault_in(arguments));
  state->objects = objects;
  space->state = state;
  space->distance = distance;
  space->release = free;
  return GENIELAB_OK;
}

const genielab_library* genielab_entry(void) {
  static const genielab_metric calls = {
      .size = sizeof calls, .accepts = GENIELAB_VECTORS, .bind = bind, .flags = GENIELAB_IN_PLACE};
  return describe(GENIELAB_METRIC, &calls, NULL);
}
