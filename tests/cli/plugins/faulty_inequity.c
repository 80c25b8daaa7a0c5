/* (largest size - smallest size) / objects, with a fault of one's choice. */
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

/* The tracker is wrong whenever it agrees to start. */
static genielab_status start(const genielab_arguments* arguments, uint64_t count, void** state,
                             genielab_error* error) {
  (void)count, (void)state, (void)error;
  return is(fault_in(arguments), "tracker") ? GENIELAB_OK : GENIELAB_NOT_APPLICABLE;
}

static genielab_status merge(void* state, uint64_t a, uint64_t b, double* result,
                             genielab_error* error) {
  (void)state, (void)a, (void)b, (void)error;
  *result = 0.5;
  return GENIELAB_OK;
}

static const void* extension(const char* name, uint32_t revision) {
  static const genielab_incremental_inequity calls = {sizeof calls, start, merge, NULL};
  return is(name, GENIELAB_INCREMENTAL_INEQUITY) && revision == 1 ? &calls : NULL;
}

const genielab_library* genielab_entry(void) {
  static const genielab_inequity calls = {sizeof calls, evaluate};
  return describe(GENIELAB_INEQUITY, &calls, extension);
}
