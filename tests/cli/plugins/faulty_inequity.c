/* (largest size - smallest size) / objects, with a fault of one's choice. */
#include <stdlib.h>

#include "descriptors.h"

static genielab_status evaluate(const genielab_arguments* arguments,
                                const genielab_histogram* histogram, double* result,
                                genielab_error* error) {
  (void)error;
  const char* fault = fault_in(arguments);
  double objects = 0;
  for (size_t bin = 0; bin < histogram->bins; ++bin) {
    objects += (double)(histogram->sizes[bin] * histogram->counts[bin]);
  }
  *result = (double)(histogram->sizes[histogram->bins - 1] - histogram->sizes[0]) / objects;
  if (is(fault, "large")) {
    *result *= 2;
  } else if (is(fault, "offset")) {
    *result = (*result + 1) / 2;
  } else if (is(fault, "bins")) {
    *result = 1 - 1 / (double)histogram->bins;
  } else if (is(fault, "race")) {
    *result = through_shared_memory(*result);
  }
  return GENIELAB_OK;
}

typedef struct {
  double excess; /* what it adds by mistake */
  uint64_t objects;
  uint64_t counts[]; /* by size */
} Tracker;

static genielab_status start(const genielab_arguments* arguments, uint64_t count, void** state,
                             genielab_error* error) {
  (void)error;
  if (is(fault_in(arguments), "no-tracker")) {
    return GENIELAB_NOT_APPLICABLE;
  }
  Tracker* tracker = calloc(1, sizeof *tracker + (count + 1) * sizeof count);
  tracker->excess = is(fault_in(arguments), "tracker") ? 1e-15 : 0;
  tracker->objects = count;
  tracker->counts[1] = count;
  *state = tracker;
  return GENIELAB_OK;
}

static genielab_status merge(void* state, uint64_t a, uint64_t b, double* result,
                             genielab_error* error) {
  (void)error;
  Tracker* tracker = state;
  --tracker->counts[a];
  --tracker->counts[b];
  ++tracker->counts[a + b];
  uint64_t smallest = 0;
  uint64_t largest = 0;
  for (uint64_t size = 1; size <= tracker->objects; ++size) {
    if (tracker->counts[size] > 0) {
      smallest = smallest == 0 ? size : smallest;
      largest = size;
    }
  }
  *result = (double)(largest - smallest) / (double)tracker->objects + tracker->excess;
  return GENIELAB_OK;
}

static const void* extension(const char* name, uint32_t revision) {
  static const genielab_incremental_inequity calls = {sizeof calls, start, merge, free};
  return is(name, GENIELAB_INCREMENTAL_INEQUITY) && revision == 1 ? &calls : NULL;
}

const genielab_library* genielab_entry(void) {
  static const genielab_inequity calls = {sizeof calls, evaluate};
  return describe(GENIELAB_INEQUITY, &calls, extension);
}
