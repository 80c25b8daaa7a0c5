/* The distance between the first values of two vectors or series, with a fault of one's choice. */
#include <genielab/filter.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#include "descriptors.h"

typedef struct {
  char fault[32];
  const genielab_objects* objects;
} State;

struct genielab_block {
  size_t count;
  uint32_t objects[GENIELAB_BLOCK_LIMIT];
};

static double first_value(const State* state, uint32_t rank) {
  const genielab_objects* objects = state->objects;
  if (objects->kind == GENIELAB_VECTORS) {
    return objects->values[rank * objects->dimension];
  }
  if (objects->offsets[rank] == objects->offsets[rank + 1]) {
    return is(state->fault, "empty") ? NAN : 0;
  }
  return objects->values[objects->offsets[rank]];
}

static void stop_working(const char* fault) {
  if (is(fault, "crash")) {
    raise(SIGSEGV);
  } else if (is(fault, "exit")) {
    _Exit(0);
  }
  while (is(fault, "hang")) {
    sched_yield();
  }
}

static double faulty_distance(const State* state, uint32_t a, uint32_t b) {
  const char* fault = state->fault;
  const double x = first_value(state, a);
  const double y = first_value(state, b);
  const double gap = fabs(x - y);
  if (gap > 5) {
    stop_working(fault);
  }
  if (is(fault, "nan") && gap > 5) {
    return NAN;
  }
  if (is(fault, "negative")) {
    return -gap;
  }
  if (is(fault, "asymmetric") && x < y) {
    return gap + 1;
  }
  if (is(fault, "offset") || (is(fault, "copies") && a != b)) {
    return gap + 1;
  }
  if (is(fault, "ranks") && (a == 0 || b == 0)) {
    return gap * 2;
  }
  if (is(fault, "count")) {
    return gap * state->objects->count;
  }
  if (is(fault, "squared")) {
    return gap * gap;
  }
  return is(fault, "race") ? through_shared_memory(gap) : gap;
}

static genielab_status distance(void* state, uint32_t a, uint32_t b, double* result,
                                genielab_error* error) {
  *result = faulty_distance(state, a, b);
  if (is(((State*)state)->fault, "error") && *result > 5) {
    *error = (genielab_error){2, {a, b}, "they are too far apart"};
    return GENIELAB_FAILED;
  }
  return GENIELAB_OK;
}

static genielab_status distances(void* state, uint32_t from, const uint32_t* to, size_t count,
                                 const double* bounds, double* results, genielab_error* error) {
  const char* fault = ((State*)state)->fault;
  if (is(fault, "refuses-batches")) {
    return GENIELAB_BAD_INPUT;
  }
  for (size_t i = 0; i < count; ++i) {
    if (distance(state, from, to[i], &results[i], error) != GENIELAB_OK) {
      return GENIELAB_FAILED;
    }
    if (is(fault, "rounding")) {
      results[i] = (float)results[i];
    } else if (is(fault, "stops-at-bound") && bounds != NULL && results[i] >= bounds[i]) {
      results[i] = INFINITY;
    } else if (is(fault, "returns-bound") && bounds != NULL) {
      results[i] = fmin(results[i], bounds[i]);
    }
  }
  return GENIELAB_OK;
}

static genielab_status pack(void* state, const uint32_t* objects, size_t count,
                            genielab_block** block, genielab_error* error) {
  (void)state, (void)error;
  *block = malloc(sizeof **block);
  (*block)->count = count;
  memcpy((*block)->objects, objects, count * sizeof *objects);
  return GENIELAB_OK;
}

static void release_block(void* state, genielab_block* block) {
  (void)state;
  free(block);
}

static genielab_status pairs_within(void* state, const genielab_block* rows,
                                    const genielab_block* columns, const double* row_bounds,
                                    const double* column_bounds, genielab_edge* pairs,
                                    size_t* count, genielab_error* error) {
  (void)error;
  const char* fault = ((State*)state)->fault;
  const int upper_half = rows == columns && !is(fault, "both-halves");
  *count = 0;
  for (uint32_t r = 0; r < rows->count; ++r) {
    for (uint32_t c = upper_half ? r + 1 : 0; c < columns->count; ++c) {
      const double result = faulty_distance(state, rows->objects[r], columns->objects[c]);
      if (!(result > fmax(row_bounds[r], is(fault, "row-bound") ? 0 : column_bounds[c]))) {
        pairs[(*count)++] = (genielab_edge){r, c, result};
      }
    }
  }
  return GENIELAB_OK;
}

static genielab_status locate(void* state, uint32_t object, double* point, genielab_error* error) {
  (void)error;
  *point = first_value(state, object);
  return GENIELAB_OK;
}

static void reach(void* state, double* bounds, size_t count) {
  const char* fault = ((State*)state)->fault;
  for (size_t i = 0; i < count; ++i) {
    if (is(fault, "reach-falls")) {
      bounds[i] = isinf(bounds[i]) ? 0 : bounds[i];
    } else {
      bounds[i] *= is(fault, "reach-short") ? 0.999 : 2;
    }
  }
}

static genielab_status attach_filter(const genielab_services* services, genielab_space* space,
                                     genielab_error* error) {
  const genielab_filter* filter = services->extension(services->state, GENIELAB_FILTER, 1);
  const genielab_coordinates coordinates = {.size = sizeof coordinates,
                                            .state = space->state,
                                            .norm = GENIELAB_NORM_MAXIMUM,
                                            .flags = GENIELAB_TIGHT,
                                            .dimension = 1,
                                            .locate = locate,
                                            .reach = reach};
  return filter->attach(services, &coordinates, space, error);
}

static genielab_status bind(const genielab_arguments* arguments, const genielab_objects* objects,
                            const genielab_services* services, genielab_space* space,
                            genielab_error* error) {
  if (is(fault_in(arguments), "refuses")) {
    *error = (genielab_error){1, {0}, "it is not to my taste"};
    return GENIELAB_BAD_INPUT;
  }
  State* state = malloc(sizeof *state);
  snprintf(state->fault, sizeof state->fault, "%s", fault_in(arguments));
  state->objects = objects;
  space->state = state;
  space->properties =
      is(state->fault, "none") || is(state->fault, "squared") ? GENIELAB_TRIANGLE_INEQUALITY : 0;
  space->tolerance = 1e-12;
  if (is(state->fault, "norm") && objects->kind == GENIELAB_VECTORS) {
    space->norm = GENIELAB_NORM_MANHATTAN;
    space->coordinates = objects->values;
    space->dimension = objects->dimension;
    space->scale = 1;
  }
  space->distance = distance;
  space->distances = distances;
  space->pack = pack;
  space->release_block = release_block;
  space->pairs_within = pairs_within;
  space->release = free;
  return strncmp(state->fault, "reach-", 6) == 0 ? attach_filter(services, space, error)
                                                 : GENIELAB_OK;
}

const genielab_library* genielab_entry(void) {
  static const genielab_metric calls = {
      .size = sizeof calls, .accepts = GENIELAB_VECTORS | GENIELAB_SERIES, .bind = bind};
  return describe(GENIELAB_METRIC, &calls, NULL);
}
