/* The layout of ABI version 1 on 64-bit Linux. It must compile with the frozen header and with
 * today's. Never change a line; put additions under `#if GENIELAB_ABI_MINOR >= N`. */
#include <genielab/plugin.h>

/* C99 has no static assertion, but it refuses an array of negative size. */
#define HOLDS(condition) extern char holds[(condition) ? 1 : -1]

#define FIXED(type, bytes) HOLDS(sizeof(genielab_##type) == (bytes))
#define GROWS(type, bytes) HOLDS(sizeof(genielab_##type) >= (bytes))
#define FIELD(type, field, offset, bytes)               \
  HOLDS(offsetof(genielab_##type, field) == (offset) && \
        sizeof(((genielab_##type*)0)->field) == (bytes))

/* NOLINTBEGIN(bugprone-sizeof-expression, misc-redundant-expression): those are the assertions. */

FIXED(error, 512);
FIELD(error, object_count, 0, 4);
FIELD(error, objects, 4, 8);
FIELD(error, message, 12, 500);

FIXED(value, 16);
FIELD(value, number, 0, 8);
FIELD(value, text, 8, 8);

FIXED(edge, 16);
FIELD(edge, from, 0, 4);
FIELD(edge, to, 4, 4);
FIELD(edge, distance, 8, 8);

GROWS(parameter, 64);
FIELD(parameter, size, 0, 8);
FIELD(parameter, name, 8, 8);
FIELD(parameter, summary, 16, 8);
FIELD(parameter, type, 24, 4);
FIELD(parameter, default_value, 32, 16);
FIELD(parameter, minimum, 48, 8);
FIELD(parameter, maximum, 56, 8);

GROWS(arguments, 32);
FIELD(arguments, size, 0, 8);
FIELD(arguments, json, 8, 8);
FIELD(arguments, values, 16, 8);
FIELD(arguments, count, 24, 8);

GROWS(objects, 56);
FIELD(objects, size, 0, 8);
FIELD(objects, kind, 8, 4);
FIELD(objects, count, 12, 4);
FIELD(objects, dimension, 16, 8);
FIELD(objects, values, 24, 8);
FIELD(objects, symbols, 32, 8);
FIELD(objects, offsets, 40, 8);
FIELD(objects, rows, 48, 8);

GROWS(space, 120);
FIELD(space, size, 0, 8);
FIELD(space, state, 8, 8);
FIELD(space, count, 16, 4);
FIELD(space, properties, 20, 4);
FIELD(space, tolerance, 24, 8);
FIELD(space, norm, 32, 4);
FIELD(space, dimension, 40, 8);
FIELD(space, coordinates, 48, 8);
FIELD(space, scale, 56, 8);
FIELD(space, distance, 64, 8);
FIELD(space, distances, 72, 8);
FIELD(space, pack, 80, 8);
FIELD(space, release_block, 88, 8);
FIELD(space, pairs_within, 96, 8);
FIELD(space, release, 104, 8);
FIELD(space, extension, 112, 8);

GROWS(services, 80);
FIELD(services, size, 0, 8);
FIELD(services, state, 8, 8);
FIELD(services, workers, 16, 4);
FIELD(services, seed, 24, 8);
FIELD(services, memory_budget, 32, 8);
FIELD(services, parallel_for, 40, 8);
FIELD(services, progress, 48, 8);
FIELD(services, log, 56, 8);
FIELD(services, count_evaluations, 64, 8);
FIELD(services, extension, 72, 8);

GROWS(delegation, 24);
FIELD(delegation, size, 0, 8);
FIELD(delegation, fits, 8, 8);
FIELD(delegation, build, 16, 8);

GROWS(team, 24);
FIELD(team, size, 0, 8);
FIELD(team, member, 8, 4);
FIELD(team, members, 12, 4);
FIELD(team, merge_forests, 16, 8);

GROWS(metric, 24);
FIELD(metric, size, 0, 8);
FIELD(metric, accepts, 8, 4);
FIELD(metric, bind, 16, 8);

GROWS(histogram, 32);
FIELD(histogram, size, 0, 8);
FIELD(histogram, sizes, 8, 8);
FIELD(histogram, counts, 16, 8);
FIELD(histogram, bins, 24, 8);

GROWS(inequity, 16);
FIELD(inequity, size, 0, 8);
FIELD(inequity, evaluate, 8, 8);

GROWS(incremental_inequity, 32);
FIELD(incremental_inequity, size, 0, 8);
FIELD(incremental_inequity, start, 8, 8);
FIELD(incremental_inequity, merge, 16, 8);
FIELD(incremental_inequity, release, 24, 8);

GROWS(strategy, 24);
FIELD(strategy, size, 0, 8);
FIELD(strategy, needs, 8, 4);
FIELD(strategy, flags, 12, 4);
FIELD(strategy, build, 16, 8);

GROWS(method, 40);
FIELD(method, size, 0, 8);
FIELD(method, needs, 8, 4);
FIELD(method, hierarchy, 16, 8);
FIELD(method, partition, 24, 8);
FIELD(method, wants_file_order, 32, 8);

GROWS(plugin, 72);
FIELD(plugin, size, 0, 8);
FIELD(plugin, kind, 8, 4);
FIELD(plugin, name, 16, 8);
FIELD(plugin, version, 24, 8);
FIELD(plugin, summary, 32, 8);
FIELD(plugin, parameters, 40, 8);
FIELD(plugin, parameter_count, 48, 8);
FIELD(plugin, calls, 56, 8);
FIELD(plugin, extension, 64, 8);

GROWS(library, 32);
FIELD(library, size, 0, 8);
FIELD(library, abi_major, 8, 4);
FIELD(library, abi_minor, 12, 4);
FIELD(library, plugins, 16, 8);
FIELD(library, plugin_count, 24, 8);

FIXED(status, 4);
HOLDS(GENIELAB_ABI_MAJOR == 1);
HOLDS(GENIELAB_OK == 0);
HOLDS(GENIELAB_FAILED == 1);
HOLDS(GENIELAB_BAD_INPUT == 2);
HOLDS(GENIELAB_NOT_APPLICABLE == 3);
HOLDS(GENIELAB_CANCELLED == 4);
HOLDS(GENIELAB_NUMBER == 1);
HOLDS(GENIELAB_INTEGER == 2);
HOLDS(GENIELAB_BOOLEAN == 3);
HOLDS(GENIELAB_TEXT == 4);
HOLDS(GENIELAB_VECTORS == 1);
HOLDS(GENIELAB_SEQUENCES == 2);
HOLDS(GENIELAB_POINT_SETS == 4);
HOLDS(GENIELAB_SERIES == 8);
HOLDS(GENIELAB_MATRIX == 16);
HOLDS(GENIELAB_TRIANGLE_INEQUALITY == 1);
HOLDS(GENIELAB_FAST_BLOCKS == 2);
HOLDS(GENIELAB_NORM_NONE == 0);
HOLDS(GENIELAB_NORM_MANHATTAN == 1);
HOLDS(GENIELAB_NORM_EUCLIDEAN == 2);
HOLDS(GENIELAB_NORM_MAXIMUM == 3);
HOLDS(GENIELAB_BLOCK_LIMIT == 1024);
HOLDS(GENIELAB_NEEDS_TRIANGLE_INEQUALITY == 1);
HOLDS(GENIELAB_NEEDS_COORDINATES == 2);
HOLDS(GENIELAB_NEEDS_EUCLIDEAN_COORDINATES == 4);
HOLDS(GENIELAB_SHARES_WORK == 1);
HOLDS(GENIELAB_DELEGATES == 2);
HOLDS(GENIELAB_METRIC == 1);
HOLDS(GENIELAB_INEQUITY == 2);
HOLDS(GENIELAB_STRATEGY == 3);
HOLDS(GENIELAB_METHOD == 4);
/* NOLINTEND(bugprone-sizeof-expression, misc-redundant-expression) */
