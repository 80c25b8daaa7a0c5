/* Has prim build the tree, and then spoils it in a way of one's choice. */
#include "descriptors.h"

#ifndef NEEDS
#define NEEDS 0
#define FLAGS 0
#endif

/* If the last object is a leaf, hangs it from the last of its nearest neighbours. */
static void break_ties_backwards(const genielab_space* space, genielab_edge* edges,
                                 genielab_error* error) {
  const uint32_t leaf = space->count - 1;
  genielab_edge* stalk = NULL;
  for (uint32_t i = 0; i + 1 < space->count; ++i) {
    if (edges[i].from == leaf || edges[i].to == leaf) {
      if (stalk != NULL) {
        return;
      }
      stalk = &edges[i];
    }
  }
  for (uint32_t other = 0; stalk != NULL && other < leaf; ++other) {
    double distance = 0;
    space->distance(space->state, other, leaf, &distance, error);
    if (distance == stalk->distance) {
      *stalk = (genielab_edge){other, leaf, distance};
    }
  }
}

static genielab_status build(const genielab_arguments* arguments, const genielab_space* space,
                             const genielab_services* services, genielab_edge* edges,
                             genielab_error* error) {
  const char* fault = fault_in(arguments);
  const genielab_delegation* host = services->extension(services->state, GENIELAB_DELEGATION, 1);
  const genielab_status status = host->build(services->state, "prim", edges, error);
  if (is(fault, "star") || (is(fault, "workers") && services->workers > 1)) {
    for (uint32_t rank = 1; rank < space->count; ++rank) {
      edges[rank - 1] = (genielab_edge){0, rank, 0};
      space->distance(space->state, 0, rank, &edges[rank - 1].distance, error);
    }
  } else if (is(fault, "cycle")) {
    edges[space->count - 2] = edges[0];
  } else if (is(fault, "weight")) {
    edges[0].distance *= 2;
  } else if (is(fault, "ties")) {
    break_ties_backwards(space, edges, error);
  }
  return status;
}

const genielab_library* genielab_entry(void) {
  static const genielab_strategy calls = {
      .size = sizeof calls, .needs = NEEDS, .flags = GENIELAB_DELEGATES | FLAGS, .build = build};
  return describe(GENIELAB_STRATEGY, &calls, NULL);
}
