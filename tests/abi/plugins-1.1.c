/* Plugins that use what ABI 1.1 adds, for the frozen headers. Never edit them. */
#include <genielab/filter.h>
#include <genielab/tree_method.h>
#include <math.h>
#include <string.h>

/* ---- The Manhattan distance, on objects in place and with the filter ----------------------- */

static double value_at(const genielab_objects* objects, uint32_t rank, size_t axis) {
  const size_t index = objects->rows[rank] * objects->dimension + axis;
  if (objects->floats != NULL) {
    return objects->floats[index];
  }
  return objects->bytes != NULL ? objects->bytes[index] : objects->values[index];
}

static genielab_status distance(void* state, uint32_t a, uint32_t b, double* result,
                                genielab_error* error) {
  (void)error;
  const genielab_objects* objects = state;
  *result = 0;
  for (size_t axis = 0; axis < objects->dimension; ++axis) {
    *result += fabs(value_at(objects, a, axis) - value_at(objects, b, axis));
  }
  return GENIELAB_OK;
}

static genielab_status locate(void* state, uint32_t object, double* point, genielab_error* error) {
  (void)error;
  const genielab_objects* objects = state;
  for (size_t axis = 0; axis < objects->dimension; ++axis) {
    point[axis] = value_at(objects, object, axis);
  }
  return GENIELAB_OK;
}

static void reach(void* state, double* bounds, size_t count) {
  (void)state, (void)bounds, (void)count;
}

static genielab_status bind(const genielab_arguments* arguments, const genielab_objects* objects,
                            const genielab_services* services, genielab_space* space,
                            genielab_error* error) {
  (void)arguments;
  space->state = (void*)objects;
  space->distance = distance;
  const genielab_coordinates coordinates = {.size = sizeof coordinates,
                                            .state = space->state,
                                            .norm = GENIELAB_NORM_MANHATTAN,
                                            .flags = GENIELAB_TIGHT,
                                            .dimension = objects->dimension,
                                            .tolerance = 1e-12,
                                            .locate = locate,
                                            .reach = reach};
  const genielab_filter* filter = services->extension(services->state, GENIELAB_FILTER, 1);
  return filter->attach(services, &coordinates, space, error);
}

/* ---- Another method's hierarchy, or else single linkage ------------------------------------ */

static uint32_t without_k(const genielab_arguments* arguments) {
  (void)arguments;
  return GENIELAB_K_UNUSED;
}

static genielab_status hierarchy(const genielab_arguments* arguments, const genielab_tree* tree,
                                 const genielab_services* services, uint32_t clusters,
                                 genielab_edge* merges, uint8_t* forced, genielab_error* error) {
  (void)services, (void)forced;
  int32_t built = 0;
  genielab_status status =
      tree->run_hierarchy(tree->state, arguments->values[0].text, clusters, merges, &built, error);
  if (status != GENIELAB_OK || built) {
    return status;
  }
  const uint32_t given = tree->mutual_reachability;
  const genielab_edge* edges = NULL;
  status = tree->edges(tree->state, given == GENIELAB_UNSET ? 0 : given, &edges, error);
  if (status != GENIELAB_OK) {
    return status;
  }
  memcpy(merges, edges, (tree->count - 1) * sizeof *edges);
  return tree->picked(tree->state, "method", (genielab_value){0, "single"}, error);
}

/* ---- Another method's partition, with noise where the nearest object is beyond 1 ----------- */

static genielab_status partition(const genielab_arguments* arguments, const genielab_tree* tree,
                                 const genielab_services* services, uint32_t clusters,
                                 uint32_t* labels, genielab_error* error) {
  (void)services;
  genielab_neighbours nearest;
  genielab_status status = tree->neighbours(tree->state, 1, &nearest, error);
  if (status == GENIELAB_OK) {
    status = tree->run_partition(tree->state, arguments->values[0].text, clusters, labels, error);
  }
  for (size_t rank = 0; status == GENIELAB_OK && rank < tree->count; ++rank) {
    if (nearest.distances[rank * nearest.stride] > 1) {
      labels[rank] = GENIELAB_NOISE;
    }
  }
  return status;
}

/* ---- Descriptors --------------------------------------------------------------------------- */

const genielab_library* genielab_entry(void) {
  static const genielab_parameter method = {.size = sizeof method,
                                            .name = "method",
                                            .type = GENIELAB_TEXT,
                                            .default_value = {0, "genie"}};
  static const genielab_parameter* const parameters[] = {&method};
  static const genielab_metric measuring = {.size = sizeof measuring,
                                            .accepts = GENIELAB_VECTORS,
                                            .bind = bind,
                                            .flags = GENIELAB_IN_PLACE};
  static const genielab_tree_method merging = {.size = sizeof merging,
                                               .flags = GENIELAB_DELEGATES,
                                               .use_of_k = without_k,
                                               .hierarchy = hierarchy};
  static const genielab_tree_method labelling = {
      .size = sizeof labelling, .flags = GENIELAB_DELEGATES, .partition = partition};
  static const genielab_plugin metric = {
      .size = sizeof metric, .kind = GENIELAB_METRIC, .name = "frozen", .calls = &measuring};
  static const genielab_plugin merges = {.size = sizeof merges,
                                         .kind = GENIELAB_TREE_METHOD,
                                         .name = "frozen-merges",
                                         .parameters = parameters,
                                         .parameter_count = 1,
                                         .calls = &merging};
  static const genielab_plugin labels = {.size = sizeof labels,
                                         .kind = GENIELAB_TREE_METHOD,
                                         .name = "frozen-labels",
                                         .parameters = parameters,
                                         .parameter_count = 1,
                                         .calls = &labelling};
  static const genielab_plugin* const plugins[] = {&metric, &merges, &labels};
  static const genielab_library library = {sizeof library, GENIELAB_ABI_MAJOR, GENIELAB_ABI_MINOR,
                                           plugins, 3};
  return &library;
}
