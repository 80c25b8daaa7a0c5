/* A plugin of each kind as it was written for ABI version 1. Every later genielab must run it. */
#include <genielab/plugin.h>
#include <math.h>
#include <stdlib.h>

/* ---- The Manhattan distance times a factor ---- */

typedef struct {
  const genielab_objects* objects;
  double factor;
} State;

static genielab_status distance(void* state, uint32_t a, uint32_t b, double* result,
                                genielab_error* error) {
  (void)error;
  const State* self = state;
  const size_t dimension = self->objects->dimension;
  const double* values = self->objects->values;
  *result = 0;
  for (size_t axis = 0; axis < dimension; ++axis) {
    *result += self->factor * fabs(values[a * dimension + axis] - values[b * dimension + axis]);
  }
  return GENIELAB_OK;
}

static genielab_status bind(const genielab_arguments* arguments, const genielab_objects* objects,
                            const genielab_services* services, genielab_space* space,
                            genielab_error* error) {
  (void)error;
  services->log(services->state, arguments->json);
  State* state = malloc(sizeof *state);
  *state = (State){objects, arguments->values[0].number};
  space->state = state;
  space->properties = GENIELAB_TRIANGLE_INEQUALITY;
  space->tolerance = 1e-12;
  space->norm = GENIELAB_NORM_MANHATTAN;
  space->dimension = objects->dimension;
  space->coordinates = objects->values;
  space->scale = state->factor;
  space->distance = distance;
  space->release = free;
  return GENIELAB_OK;
}

/* ---- The Gini index ---- */

static genielab_status evaluate(const genielab_arguments* arguments,
                                const genielab_histogram* histogram, double* result,
                                genielab_error* error) {
  (void)arguments, (void)error;
  uint64_t differences = 0;
  uint64_t clusters = 0;
  uint64_t objects = 0;
  for (size_t bin = 0; bin < histogram->bins; ++bin) {
    differences += histogram->counts[bin] * (histogram->sizes[bin] * clusters - objects);
    clusters += histogram->counts[bin];
    objects += histogram->counts[bin] * histogram->sizes[bin];
  }
  *result = (double)differences / (double)((clusters - 1) * objects);
  return GENIELAB_OK;
}

/* ---- Prim's algorithm ---- */

static int compare_edges(const void* first, const void* second) {
  const genielab_edge* a = first;
  const genielab_edge* b = second;
  if (a->distance != b->distance) {
    return a->distance < b->distance ? -1 : 1;
  }
  return a->from != b->from ? (a->from > b->from) - (a->from < b->from)
                            : (a->to > b->to) - (a->to < b->to);
}

/* edges[i] is the lightest known edge between object i + 1 and the tree. */
typedef struct {
  const genielab_space* space;
  genielab_edge* edges;
  char* in_tree;
  uint32_t latest;
} Growth;

static genielab_status relax(void* closure, size_t index, uint32_t worker, genielab_error* error) {
  (void)worker;
  const Growth* growth = closure;
  const uint32_t object = (uint32_t)index + 1;
  const uint32_t latest = growth->latest;
  if (growth->in_tree[index]) {
    return GENIELAB_OK;
  }
  genielab_edge edge = {object < latest ? object : latest, object < latest ? latest : object, 0};
  const genielab_status status = growth->space->distances(growth->space->state, latest, &object, 1,
                                                          NULL, &edge.distance, error);
  if (latest == 0 || compare_edges(&edge, &growth->edges[index]) < 0) {
    growth->edges[index] = edge;
  }
  return status;
}

static genielab_status build(const genielab_arguments* arguments, const genielab_space* space,
                             const genielab_services* services, genielab_edge* edges,
                             genielab_error* error) {
  (void)arguments;
  const uint32_t count = space->count - 1;
  Growth growth = {space, edges, calloc(count, 1), 0};
  genielab_status status = GENIELAB_OK;
  for (uint32_t step = 0; step < count && status == GENIELAB_OK; ++step) {
    status = services->parallel_for(services->state, count, relax, &growth, error);
    uint32_t best = count;
    for (uint32_t i = 0; i < count; ++i) {
      if (!growth.in_tree[i] && (best == count || compare_edges(&edges[i], &edges[best]) < 0)) {
        best = i;
      }
    }
    growth.in_tree[best] = 1;
    growth.latest = best + 1;
    if (status == GENIELAB_OK) {
      status = services->progress(services->state, (double)step / count);
    }
  }
  free(growth.in_tree);
  return status;
}

/* ---- Single linkage ---- */

static genielab_status hierarchy(const genielab_arguments* arguments, const genielab_space* space,
                                 const genielab_services* services, genielab_edge* merges,
                                 genielab_error* error) {
  const genielab_status status = build(arguments, space, services, merges, error);
  qsort(merges, space->count - 1, sizeof *merges, compare_edges);
  return status;
}

/* ---- Descriptors ---- */

static const genielab_parameter factor = {.size = sizeof factor,
                                          .name = "factor",
                                          .type = GENIELAB_NUMBER,
                                          .default_value = {.number = 1},
                                          .minimum = 1,
                                          .maximum = 10};
static const genielab_parameter* const parameters[] = {&factor};

static const genielab_metric metric = {
    .size = sizeof metric, .accepts = GENIELAB_VECTORS, .bind = bind};
static const genielab_inequity inequity = {.size = sizeof inequity, .evaluate = evaluate};
static const genielab_strategy strategy = {.size = sizeof strategy, .build = build};
static const genielab_method method = {.size = sizeof method, .hierarchy = hierarchy};

#define PLUGIN(plugin_kind, table) \
  .size = sizeof(genielab_plugin), .kind = (plugin_kind), .name = "frozen", .calls = &(table)

static const genielab_plugin plugins[] = {
    {PLUGIN(GENIELAB_METRIC, metric), .parameters = parameters, .parameter_count = 1},
    {PLUGIN(GENIELAB_INEQUITY, inequity)},
    {PLUGIN(GENIELAB_STRATEGY, strategy)},
    {PLUGIN(GENIELAB_METHOD, method)},
};

const genielab_library* genielab_entry(void) {
  static const genielab_plugin* const pointers[] = {plugins, plugins + 1, plugins + 2, plugins + 3};
  static const genielab_library library = {sizeof library, GENIELAB_ABI_MAJOR, GENIELAB_ABI_MINOR,
                                           pointers, 4};
  return &library;
}
