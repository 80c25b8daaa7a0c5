/* What ABI 1.1 adds to the layout on 64-bit Linux. It must compile with the frozen headers and with
 * today's. Never change a line. */
#include <genielab/filter.h>
#include <genielab/tree_method.h>

#include "layout.c"

/* NOLINTBEGIN(bugprone-sizeof-expression, misc-redundant-expression): those are the assertions. */

GROWS(parameter, 72);
FIELD(parameter, flags, 64, 8);

GROWS(arguments, 40);
FIELD(arguments, context, 32, 8);

GROWS(objects, 80);
FIELD(objects, floats, 56, 8);
FIELD(objects, bytes, 64, 8);
FIELD(objects, newcomers, 72, 8);

GROWS(space, 128);
FIELD(space, core_distances, 120, 8);

GROWS(pair_progress, 24);
FIELD(pair_progress, size, 0, 8);
FIELD(pair_progress, state, 8, 8);
FIELD(pair_progress, report, 16, 8);

GROWS(search, 40);
FIELD(search, size, 0, 8);
FIELD(search, first_query, 8, 4);
FIELD(search, targets, 12, 4);
FIELD(search, neighbours, 16, 4);
FIELD(search, ranks, 24, 8);
FIELD(search, distances, 32, 8);

GROWS(delegation, 32);
FIELD(delegation, search, 24, 8);

GROWS(metric, 32);
FIELD(metric, flags, 24, 8);

GROWS(strategy, 32);
FIELD(strategy, search, 24, 8);

GROWS(coordinates, 72);
FIELD(coordinates, size, 0, 8);
FIELD(coordinates, state, 8, 8);
FIELD(coordinates, norm, 16, 4);
FIELD(coordinates, flags, 20, 4);
FIELD(coordinates, dimension, 24, 8);
FIELD(coordinates, tolerance, 32, 8);
FIELD(coordinates, blur, 40, 8);
FIELD(coordinates, locate, 48, 8);
FIELD(coordinates, reach, 56, 8);
FIELD(coordinates, measure, 64, 8);

GROWS(filter, 16);
FIELD(filter, size, 0, 8);
FIELD(filter, attach, 8, 8);

FIXED(neighbours, 24);
FIELD(neighbours, count, 0, 4);
FIELD(neighbours, stride, 4, 4);
FIELD(neighbours, ranks, 8, 8);
FIELD(neighbours, distances, 16, 8);

FIXED(tracker, 16);
FIELD(tracker, state, 0, 8);
FIELD(tracker, merge, 8, 8);

GROWS(tree, 96);
FIELD(tree, size, 0, 8);
FIELD(tree, state, 8, 8);
FIELD(tree, count, 16, 4);
FIELD(tree, mutual_reachability, 20, 4);
FIELD(tree, repeats, 24, 8);
FIELD(tree, edges, 32, 8);
FIELD(tree, neighbours, 40, 8);
FIELD(tree, distinct_neighbours, 48, 8);
FIELD(tree, space, 56, 8);
FIELD(tree, track_inequity, 64, 8);
FIELD(tree, run_hierarchy, 72, 8);
FIELD(tree, run_partition, 80, 8);
FIELD(tree, picked, 88, 8);

GROWS(tree_method, 40);
FIELD(tree_method, size, 0, 8);
FIELD(tree_method, needs, 8, 4);
FIELD(tree_method, flags, 12, 4);
FIELD(tree_method, use_of_k, 16, 8);
FIELD(tree_method, hierarchy, 24, 8);
FIELD(tree_method, partition, 32, 8);

HOLDS(GENIELAB_ABI_MINOR >= 1);
HOLDS(GENIELAB_OUT_OF_MEMORY == 5);
HOLDS(GENIELAB_MAY_BE_AUTO == 1);
HOLDS(GENIELAB_NAMES_INEQUITY == 2);
HOLDS(GENIELAB_OPAQUE == 32);
HOLDS(GENIELAB_COSTLY == 4);
HOLDS(GENIELAB_IN_PLACE == 1);
HOLDS(GENIELAB_NEEDS_APPROXIMATION == 8);
HOLDS(GENIELAB_TAKES_CORES == 4);
HOLDS(GENIELAB_TAKES_TIGHT_COORDINATES == 8);
HOLDS(GENIELAB_TREE_METHOD == 5);
HOLDS(GENIELAB_TIGHT == 1);
HOLDS(GENIELAB_OWN_COORDINATES == 2);
HOLDS(GENIELAB_NOISE == 0xffffffff);
HOLDS(GENIELAB_UNSET == 0xffffffff);
HOLDS(GENIELAB_K_UNUSED == 0);
HOLDS(GENIELAB_K_REQUIRED == 1);
HOLDS(GENIELAB_K_OPTIONAL == 2);
/* NOLINTEND(bugprone-sizeof-expression, misc-redundant-expression) */
