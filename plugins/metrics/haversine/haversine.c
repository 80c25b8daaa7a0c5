/* The great-circle distance between (latitude, longitude) pairs in degrees. Plain C99. */
#include <genielab/filter.h>
#include <genielab/plugin.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define PI 3.14159265358979323846

static const double radians_per_degree = PI / 180;

typedef struct {
  double latitude;
  double longitude; /* from -180 to 180 */
  double cos_latitude;
} Place;

typedef struct {
  double radius;
  Place places[];
} Globe;

/* From 0 to 180, without the rounding of a difference near 360. */
static double longitude_gap(double a, double b) {
  const double direct = fabs(a - b);
  return direct <= 180 ? direct : (180 - fabs(a)) + (180 - fabs(b));
}

static double half_sine(double degrees) { return sin(fabs(degrees) * radians_per_degree / 2); }

/* The haversine formula gives the chord from a to b, and that from a to the antipode of b. Their
 * ratio gives the angle in full precision, where an arc sine would lose half the digits. */
static genielab_status distance(void* state, uint32_t a, uint32_t b, double* result,
                                genielab_error* error) {
  (void)error;
  const Globe* globe = state;
  const Place from = globe->places[a];
  const Place to = globe->places[b];
  const double gap = longitude_gap(from.longitude, to.longitude);
  const double width = sqrt(from.cos_latitude * to.cos_latitude);
  const double near = hypot(half_sine(from.latitude - to.latitude), width * half_sine(gap));
  const double far = hypot(half_sine(from.latitude + to.latitude), width * half_sine(180 - gap));
  *result = 2 * atan2(near, far) * globe->radius;
  return GENIELAB_OK;
}

/* A place's coordinates are its point on the unit sphere. */
static genielab_status locate(void* state, uint32_t object, double* point, genielab_error* error) {
  (void)error;
  const Place place = ((const Globe*)state)->places[object];
  point[0] = place.cos_latitude * cos(place.longitude * radians_per_degree);
  point[1] = place.cos_latitude * sin(place.longitude * radians_per_degree);
  point[2] = sin(place.latitude * radians_per_degree);
  return GENIELAB_OK;
}

/* The ends of an arc lie as far apart as its chord is long. */
static void reach(void* state, double* bounds, size_t count) {
  const Globe* globe = state;
  for (size_t i = 0; i < count; ++i) {
    bounds[i] = 2 * sin(fmin(bounds[i] / globe->radius, PI) / 2);
  }
}

static genielab_status attach_filter(const genielab_services* services, genielab_space* space,
                                     genielab_error* error) {
  const genielab_filter* filter = services->extension(services->state, GENIELAB_FILTER, 1);
  const genielab_coordinates coordinates = {
      .size = sizeof(genielab_coordinates),
      .state = space->state,
      .norm = GENIELAB_NORM_EUCLIDEAN,
      .flags = GENIELAB_TIGHT,
      .dimension = 3,
      .tolerance = 1e-12,
      .blur = 2e-15,
      .locate = locate,
      .reach = reach,
  };
  return filter != NULL ? filter->attach(services, &coordinates, space, error) : GENIELAB_OK;
}

static genielab_status check_places(const genielab_objects* objects, genielab_error* error) {
  if (objects->dimension != 2) {
    snprintf(error->message, sizeof error->message,
             "it takes 2 columns, latitude and longitude, not %zu; choose them with `columns`",
             objects->dimension);
    return GENIELAB_BAD_INPUT;
  }
  for (uint32_t rank = 0; rank < objects->count; ++rank) {
    const double* degrees = objects->values + (size_t)2 * rank;
    if (fabs(degrees[0]) > 90 || fabs(degrees[1]) > 360) {
      snprintf(error->message, sizeof error->message,
               "(%.15g, %.15g) is no place; give the latitude first, from -90 to 90, and then the "
               "longitude, from -360 to 360",
               degrees[0], degrees[1]);
      error->object_count = 1;
      error->objects[0] = rank;
      return GENIELAB_BAD_INPUT;
    }
  }
  return GENIELAB_OK;
}

static genielab_status bind(const genielab_arguments* arguments, const genielab_objects* objects,
                            const genielab_services* services, genielab_space* space,
                            genielab_error* error) {
  genielab_status status = check_places(objects, error);
  if (status != GENIELAB_OK) {
    return status;
  }
  Globe* globe = malloc(sizeof(Globe) + objects->count * sizeof(Place));
  if (globe == NULL) {
    snprintf(error->message, sizeof error->message, "out of memory");
    return GENIELAB_OUT_OF_MEMORY;
  }
  globe->radius = arguments->values[0].number;
  for (uint32_t rank = 0; rank < objects->count; ++rank) {
    if (rank % 65536 == 0 && services->progress(services->state, 0) != GENIELAB_OK) {
      free(globe);
      return GENIELAB_CANCELLED;
    }
    const double* degrees = objects->values + (size_t)2 * rank;
    /* As a sine, the cosine is exactly 0 at the poles. */
    const double cos_latitude = sin((90 - fabs(degrees[0])) * radians_per_degree);
    globe->places[rank] = (Place){degrees[0], remainder(degrees[1], 360), cos_latitude};
  }
  space->state = globe;
  space->properties = GENIELAB_TRIANGLE_INEQUALITY;
  space->tolerance = 1e-12;
  space->distance = distance;
  space->release = free;
  status = attach_filter(services, space, error);
  if (status != GENIELAB_OK) {
    free(globe);
  }
  return status;
}

static const genielab_parameter radius = {
    .size = sizeof(genielab_parameter),
    .name = "radius",
    .summary = "of the sphere; the default is the Earth's mean in km, and 1 gives radians",
    .type = GENIELAB_NUMBER,
    .default_value = {.number = 6371.0088},
    .minimum = 1e-100,
    .maximum = 1e100,
};

static const genielab_parameter* const parameters[] = {&radius};

static const genielab_metric calls = {
    .size = sizeof(genielab_metric),
    .accepts = GENIELAB_VECTORS,
    .bind = bind,
};

static const genielab_plugin plugin = {
    .size = sizeof(genielab_plugin),
    .kind = GENIELAB_METRIC,
    .name = "haversine",
    .version = "1.0",
    .summary = "Great-circle distance between (latitude, longitude) pairs in degrees",
    .parameters = parameters,
    .parameter_count = 1,
    .calls = &calls,
};

const genielab_library* genielab_entry(void) {
  static const genielab_plugin* const plugins[] = {&plugin};
  static const genielab_library library = {sizeof(genielab_library), GENIELAB_ABI_MAJOR,
                                           GENIELAB_ABI_MINOR, plugins, 1};
  return &library;
}
