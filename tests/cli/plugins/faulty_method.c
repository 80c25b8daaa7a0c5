/* Deals the objects out to the clusters, with a fault of one's choice. */
#include "descriptors.h"

static genielab_status partition(const genielab_arguments* arguments, const genielab_space* space,
                                 const genielab_services* services, uint32_t clusters,
                                 uint32_t* labels, genielab_error* error) {
  (void)error;
  static uint32_t calls_so_far;
  const char* fault = fault_in(arguments);
  uint32_t shift = is(fault, "workers") ? services->workers : 0;
  if (is(fault, "memory")) {
    shift = calls_so_far++;
  }
  for (uint32_t rank = 0; rank < space->count; ++rank) {
    labels[rank] = rank / (1 + shift % 2) % clusters + is(fault, "from-one");
  }
  return GENIELAB_OK;
}

const genielab_library* genielab_entry(void) {
  static const genielab_method calls = {.size = sizeof calls, .partition = partition};
  return describe(GENIELAB_METHOD, &calls, NULL);
}
