/* The genielab plugin ABI, version 1. Plain C99.
 *
 * A plugin library exports one symbol, genielab_entry, and hides the rest.
 *
 * Growth    A struct that starts with `size` grows only at its end. Whoever fills it in sets
 *           `size` to its sizeof; the reader treats fields beyond it as zero. A null slot means
 *           "not offered". Structs without `size` never change. Unknown bits are ignored,
 *           but in `needs`, where they count as unmet.
 * Errors    A call that can fail returns a genielab_status and, unless that is GENIELAB_OK, fills
 *           in `error`. No exception or longjmp may cross this interface.
 * Memory    Whoever allocates frees. A pointer argument is valid until the call returns, unless
 *           its comment says otherwise. Descriptors are static. Libraries are never unloaded.
 * Threads   "Concurrent" marks a call that many threads may make at once on the same state.
 *           Calls on different states may always overlap.
 * Text      UTF-8, ended by a zero byte.
 * Objects   Plugins name objects by rank, from 0 to count - 1. Ranks follow from the objects'
 *           content and the seed, not from the order of the file.
 */
#ifndef GENIELAB_PLUGIN_H
#define GENIELAB_PLUGIN_H

/* NOLINTBEGIN(modernize-*, readability-identifier-naming): this is C. */
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Fields that an initializer leaves out are zero, which is how older sources stay right. */
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"

#define GENIELAB_ABI_MAJOR 1
#define GENIELAB_ABI_MINOR 1

/* Whether a struct that starts with `size` reaches as far as a field that came after 1.0. */
#define GENIELAB_HAS(table, field) \
  ((size_t)((const char*)&(table)->field - (const char*)(table)) < (table)->size)

/* ---- Errors ------------------------------------------------------------------------------ */

typedef int32_t genielab_status;
enum {
  GENIELAB_OK = 0,
  GENIELAB_FAILED = 1,         /* the plugin or the machine failed */
  GENIELAB_BAD_INPUT = 2,      /* the user can mend the objects or the arguments */
  GENIELAB_NOT_APPLICABLE = 3, /* the plugin is not meant for this space */
  GENIELAB_CANCELLED = 4,      /* the host asked for a stop */
  GENIELAB_OUT_OF_MEMORY = 5   /* since 1.1; an earlier host takes it for GENIELAB_FAILED */
};

/* The caller passes it with `object_count` zero and `message` empty. The host adds the plugin's
 * name and the objects' ids to the message. It spells a setting in backticks, such as `metric` or
 * `input=series`, as the user would write it: a flag, a keyword or a key. */
typedef struct genielab_error {
  uint32_t object_count; /* how many entries of `objects` are at fault: 0, 1 or 2 */
  uint32_t objects[2];
  char message[500];
} genielab_error;

/* ---- Parameters -------------------------------------------------------------------------- */

enum { GENIELAB_NUMBER = 1, GENIELAB_INTEGER = 2, GENIELAB_BOOLEAN = 3, GENIELAB_TEXT = 4 };

/* Integers (at most 2^53 in size) and booleans (0 or 1) travel in `number`. */
typedef struct genielab_value {
  double number;
  const char* text;
} genielab_value;

/* Bits of genielab_parameter.flags. */
enum {
  /* A number or integer that may be "auto" instead. Its value then has that `text`, else null. */
  GENIELAB_MAY_BE_AUTO = 1,
  /* A tree method's text that names an inequity index: NAME[:key=value,...]. */
  GENIELAB_NAMES_INEQUITY = 2
};

typedef struct genielab_parameter {
  size_t size;
  const char* name;
  const char* summary;
  uint32_t type;
  genielab_value default_value;
  double minimum; /* the host refuses numbers outside [minimum, maximum], */
  double maximum; /* unless both are 0 */
  uint64_t flags; /* since 1.1; this wide, so that no later field hides in padding */
} genielab_parameter;

/* The user's settings, checked against the parameters and completed with their defaults. */
typedef struct genielab_arguments {
  size_t size;
  const char* json;             /* one flat JSON object */
  const genielab_value* values; /* the same values, in the order of the parameters */
  size_t count;
  /* Since 1.1. What a program gave when it registered the plugin from memory, or null. */
  const void* context;
} genielab_arguments;

/* ---- Objects ----------------------------------------------------------------------------- */

/* Kinds of object; also the bits of genielab_metric.accepts. */
enum {
  /* Object i is values[i * dimension] and the dimension - 1 values after it. */
  GENIELAB_VECTORS = 1,
  /* Object i is symbols[offsets[i]] up to symbols[offsets[i + 1]]. */
  GENIELAB_SEQUENCES = 2,
  /* Object i is points offsets[i] up to offsets[i + 1]; point p starts at values[p * dimension]. */
  GENIELAB_POINT_SETS = 4,
  /* Point sets of dimension 1 whose order matters. */
  GENIELAB_SERIES = 8,
  /* Object i is row rows[i] of a symmetric matrix of side `dimension`. For rows r < c the entry
   * is values[r * (2 * dimension - r - 3) / 2 + c - 1], as in SciPy's condensed form. */
  GENIELAB_MATRIX = 16,
  /* Object i is number rows[i] of a program's own objects, which only its own metric knows. */
  GENIELAB_OPAQUE = 32
};

/* Values are finite, except that a matrix may hold +infinity. Ragged objects may be empty. */
typedef struct genielab_objects {
  size_t size;
  uint32_t kind;
  uint32_t count;
  size_t dimension;
  const double* values;
  const uint32_t* symbols;
  const uint64_t* offsets;
  const uint32_t* rows;
  /* Since 1.1, and only under GENIELAB_IN_PLACE: one of these may stand in for `values`. */
  const float* floats;
  const uint8_t* bytes;
  /* Since 1.1. That many of the last ranks are being assigned to the clusters of the rest. A metric
   * that learns from the objects, such as their ranges, learns from the rest alone. */
  size_t newcomers;
} genielab_objects;

/* ---- Spaces ------------------------------------------------------------------------------ */

/* Bits of genielab_space.properties. */
enum {
  /* d(a, c) <= (d(a, b) + d(b, c)) * (1 + tolerance) for all objects. */
  GENIELAB_TRIANGLE_INEQUALITY = 1,
  /* pairs_within costs far less per pair than `distance`. A hint for choosing a strategy. */
  GENIELAB_FAST_BLOCKS = 2,
  /* One distance costs far more than any bookkeeping that saves it. A hint likewise. */
  GENIELAB_COSTLY = 4
};

enum {
  GENIELAB_NORM_NONE = 0,
  GENIELAB_NORM_MANHATTAN = 1,
  GENIELAB_NORM_EUCLIDEAN = 2,
  GENIELAB_NORM_MAXIMUM = 3
};

/* Two objects and their distance. Edges are ordered by (distance, from, to), with from < to. */
typedef struct genielab_edge {
  uint32_t from;
  uint32_t to;
  double distance;
} genielab_edge;

/* Some objects, laid out as the space likes. Opaque to all but the space. */
typedef struct genielab_block genielab_block;

/* A metric bound to objects. It does not change once it is bound, and all its calls are
 * concurrent.
 *
 * A distance is symmetric, zero between equal objects, and neither NaN nor negative (+infinity is
 * allowed). A pair has the same bits whatever the call, ranks, processor and copies of objects.
 *
 * Bounds: a distance at or below its bound must be exact. For one above it, any value above the
 * bound will do. Ignoring bounds is always right.
 *
 * A metric must fill in `distance`. In the space that strategies and methods receive, the host
 * has filled in every call but `release` and `extension`, and it counts the evaluations. */
typedef struct genielab_space {
  size_t size;
  void* state;    /* the first argument of every call */
  uint32_t count; /* of objects; set by the host */
  uint32_t properties;
  /* The relative rounding error that the properties and the norm allow for: 0 if distances are
   * exact, as integers are. */
  double tolerance;

  /* Unless `norm` is GENIELAB_NORM_NONE, a distance is `scale` times that norm of the difference
   * of two rows of `coordinates` (count x dimension), within the tolerance. That must also hold
   * when the norm is computed plainly in double precision, so rescale extreme values. */
  uint32_t norm;
  size_t dimension;
  const double* coordinates;
  double scale;

  genielab_status (*distance)(void* state, uint32_t a, uint32_t b, double* result,
                              genielab_error* error);

  /* results[i] is the distance from `from` to to[i], under bounds[i]. `bounds` may be null. */
  genielab_status (*distances)(void* state, uint32_t from, const uint32_t* to, size_t count,
                               const double* bounds, double* results, genielab_error* error);

  /* The next three come together or not at all. `pack` takes from 1 to GENIELAB_BLOCK_LIMIT
   * different objects. A block does not change, and is released before its space. */
  genielab_status (*pack)(void* state, const uint32_t* objects, size_t count,
                          genielab_block** block, genielab_error* error);
  void (*release_block)(void* state, genielab_block* block);

  /* Writes to `pairs`, once each and in any order, at least every pair of a row r and a column c
   * whose distance is within its bound: the larger of row_bounds[r] and column_bounds[c]. Here
   * `from` is r and `to` is c, positions in the blocks. If `rows` and `columns` are one block,
   * only r < c is written. NaN is within any bound. `pairs` has room for rows times columns. */
  genielab_status (*pairs_within)(void* state, const genielab_block* rows,
                                  const genielab_block* columns, const double* row_bounds,
                                  const double* column_bounds, genielab_edge* pairs,
                                  size_t* pair_count, genielab_error* error);

  /* Frees `state`, after all other calls have returned. */
  void (*release)(void* state);

  /* The extension of that name and revision, or null. It lives as long as the space. */
  const void* (*extension)(void* state, const char* name, uint32_t revision);

  /* Since 1.1; set by the host, and only for a strategy with GENIELAB_TAKES_CORES. Unless it is
   * null, the space is one of mutual reachability: the distance of two different objects is the
   * largest of their two entries and the scaled norm. Among the edges of one distance, those whose
   * scaled norm is less may then take any place in the order, since the host orders them anew. */
  const double* core_distances;
} genielab_space;

enum { GENIELAB_BLOCK_LIMIT = 1024 };

/* ---- The host's services ----------------------------------------------------------------- */

typedef genielab_status (*genielab_task)(void* closure, size_t index, uint32_t worker,
                                         genielab_error* error);

/* Valid until the plugin call that received it returns. Every call is concurrent. */
typedef struct genielab_services {
  size_t size;
  void* state;
  uint32_t workers;       /* at least 1 */
  uint64_t seed;          /* for a method whose result is random */
  uint64_t memory_budget; /* the bytes that this call may allocate */

  /* Runs `task` for each index below `count`, starting them in rising order, and waits. `worker`
   * is below `workers`, and no two running tasks of one loop share it. Returns the first failure,
   * after which no more tasks start. Loops may nest. */
  genielab_status (*parallel_for)(void* state, size_t count, genielab_task task, void* closure,
                                  genielab_error* error);

  /* Reports the share of the work that is done, from 0 to 1. Cheap. Returns GENIELAB_CANCELLED
   * if the plugin should stop. */
  genielab_status (*progress)(void* state, double fraction);

  /* Tells the user one line. */
  void (*log)(void* state, const char* message);

  /* Adds distances that the plugin computed by itself to the count, modulo 2^64. */
  void (*count_evaluations)(void* state, uint64_t count);

  /* The extension of that name and revision, or null. */
  const void* (*extension)(void* state, const char* name, uint32_t revision);
} genielab_services;

/* Extension of a metric's services, revision 1. Unlike them, it lives as long as the space. */
#define GENIELAB_PAIR_PROGRESS "genielab.pair-progress"
typedef struct genielab_pair_progress {
  size_t size;
  void* state;
  /* For a call that takes more than some milliseconds: reports the share of one long pair that is
   * done, or 0 between pairs. Cheap and concurrent. Returns GENIELAB_CANCELLED if the call should
   * end with that status. */
  genielab_status (*report)(void* state, double fraction);
} genielab_pair_progress;

/* Asks, for each object from `first_query` on, for its `neighbours` nearest among the other objects
 * of rank below `targets`; there are at least that many. They go into one row of `ranks` and one of
 * `distances` for each query, ordered by (distance, rank). Either `first_query` is 0 and `targets`
 * is all objects, or the two are equal. */
typedef struct genielab_search {
  size_t size;
  uint32_t first_query;
  uint32_t targets;
  uint32_t neighbours;
  uint32_t* ranks;
  double* distances;
} genielab_search;

/* Extension of the services, revision 1: lets a strategy hand its whole task to another. */
#define GENIELAB_DELEGATION "genielab.delegation"
typedef struct genielab_delegation {
  size_t size;
  /* Nonzero if a strategy of that name is loaded and the space has all that it needs. */
  int32_t (*fits)(void* state, const char* strategy);
  /* Runs it on the caller's space, with its default arguments. The host reports its name. */
  genielab_status (*build)(void* state, const char* strategy, genielab_edge* edges,
                           genielab_error* error);
  /* Since 1.1. The same for a search. */
  genielab_status (*search)(void* state, const char* strategy, const genielab_search* search,
                            genielab_error* error);
} genielab_delegation;

/* Extension of the services, revision 1, offered when several processes run the same strategy on
 * the same space. Each must return the whole tree. */
#define GENIELAB_TEAM "genielab.team"
typedef struct genielab_team {
  size_t size;
  uint32_t member; /* this process, below `members` */
  uint32_t members;
  /* Replaces the *count edges, a forest in edge order, with the minimum spanning forest of all
   * members' edges, in edge order. `edges` has room for a whole tree. All members make the same
   * series of these calls, from the thread on which the host called `build`. */
  genielab_status (*merge_forests)(void* state, genielab_edge* edges, size_t* count,
                                   genielab_error* error);
} genielab_team;

/* ---- The kinds of plugin; tree_method.h has the fifth ------------------------------------ */

/* Bits of genielab_metric.flags. */
enum {
  /* The host may leave the objects where and as they are stored, and make no copy. It then sets
   * `rows`: the object of rank i is the one that its kind describes as object rows[i]. */
  GENIELAB_IN_PLACE = 1
};

typedef struct genielab_metric {
  size_t size;
  uint32_t accepts; /* kinds of object */
  /* Fills in `space`, which arrives zeroed but for `size` and `count`; the plugin leaves those
   * two alone and writes nothing beyond `size`. The objects outlive the space; the services do
   * not. After a failure the host calls nothing in `space`. */
  genielab_status (*bind)(const genielab_arguments* arguments, const genielab_objects* objects,
                          const genielab_services* services, genielab_space* space,
                          genielab_error* error);
  uint64_t flags; /* since 1.1 */
} genielab_metric;

/* counts[i] clusters have size sizes[i]. Sizes rise strictly and may start at 0. There are at
 * least two clusters and at least one object. */
typedef struct genielab_histogram {
  size_t size;
  const uint64_t* sizes;
  const uint64_t* counts;
  size_t bins;
} genielab_histogram;

typedef struct genielab_inequity {
  size_t size;
  /* The index, from 0 (equal sizes) to 1. Concurrent. */
  genielab_status (*evaluate)(const genielab_arguments* arguments,
                              const genielab_histogram* histogram, double* result,
                              genielab_error* error);
} genielab_inequity;

/* Extension of an inequity plugin, revision 1: follows a run of merges on one thread. */
#define GENIELAB_INCREMENTAL_INEQUITY "genielab.incremental-inequity"
typedef struct genielab_incremental_inequity {
  size_t size;
  /* Starts with `count` clusters of size 1. */
  genielab_status (*start)(const genielab_arguments* arguments, uint64_t count, void** state,
                           genielab_error* error);
  /* Joins clusters of sizes a and b, which leaves at least two, and gives what `evaluate` would
   * now give, to the bit. */
  genielab_status (*merge)(void* state, uint64_t a, uint64_t b, double* result,
                           genielab_error* error);
  void (*release)(void* state);
} genielab_incremental_inequity;

/* Bits of `needs`. The host refuses a space that lacks one, before any work. */
enum {
  GENIELAB_NEEDS_TRIANGLE_INEQUALITY = 1,
  GENIELAB_NEEDS_COORDINATES = 2, /* any norm */
  GENIELAB_NEEDS_EUCLIDEAN_COORDINATES = 4,
  /* Since 1.1, for a strategy whose tree need not be the minimum, nor its neighbours the nearest.
   * Every space meets it, but the host marks the results, and no strategy can delegate to it. */
  GENIELAB_NEEDS_APPROXIMATION = 8
};

/* Bits of genielab_strategy.flags. */
enum {
  GENIELAB_SHARES_WORK = 1, /* divides its work through GENIELAB_TEAM */
  GENIELAB_DELEGATES = 2,   /* may use GENIELAB_DELEGATION */
  /* Heeds genielab_space.core_distances. To others, mutual reachability has no coordinates. */
  GENIELAB_TAKES_CORES = 4,
  /* The tight coordinates of filter.h meet this strategy's GENIELAB_NEEDS_COORDINATES: if the space
   * has no norm, it reads them through GENIELAB_COORDINATES. Under mutual reachability they are
   * those of the plain distance. */
  GENIELAB_TAKES_TIGHT_COORDINATES = 8
};

typedef struct genielab_strategy {
  size_t size;
  uint32_t needs;
  uint32_t flags;
  /* Writes the space->count - 1 edges of the minimum spanning tree, in any order and either
   * direction. The order of edges makes that tree unique. The space has at least two objects. */
  genielab_status (*build)(const genielab_arguments* arguments, const genielab_space* space,
                           const genielab_services* services, genielab_edge* edges,
                           genielab_error* error);
  /* Since 1.1. If it is null or returns GENIELAB_NOT_APPLICABLE, the host compares all pairs. */
  genielab_status (*search)(const genielab_arguments* arguments, const genielab_space* space,
                            const genielab_services* services, const genielab_search* search,
                            genielab_error* error);
} genielab_strategy;

/* Exactly one of `hierarchy` and `partition` is offered. The space has at least two objects, and
 * equal objects are all there. */
typedef struct genielab_method {
  size_t size;
  uint32_t needs;
  /* Writes space->count - 1 merges in their order. Each gives any one object from each of the two
   * clusters, and the height. */
  genielab_status (*hierarchy)(const genielab_arguments* arguments, const genielab_space* space,
                               const genielab_services* services, genielab_edge* merges,
                               genielab_error* error);
  /* Writes a label below `clusters` for each object. */
  genielab_status (*partition)(const genielab_arguments* arguments, const genielab_space* space,
                               const genielab_services* services, uint32_t clusters,
                               uint32_t* labels, genielab_error* error);
  /* Optional. Nonzero asks that, under these arguments, ranks be the order of the file. */
  int32_t (*wants_file_order)(const genielab_arguments* arguments);
} genielab_method;

/* ---- Descriptors ------------------------------------------------------------------------- */

enum {
  GENIELAB_METRIC = 1,
  GENIELAB_INEQUITY = 2,
  GENIELAB_STRATEGY = 3,
  GENIELAB_METHOD = 4,
  GENIELAB_TREE_METHOD = 5
};

typedef struct genielab_plugin {
  size_t size;
  uint32_t kind;
  const char* name; /* lower-case letters, digits, '_' and '-', starting with a letter */
  const char* version;
  const char* summary; /* one line */
  const genielab_parameter* const* parameters;
  size_t parameter_count;
  const void* calls; /* a genielab_metric, genielab_inequity and so on, as `kind` says */
  /* The static extension of that name and revision, or null. Concurrent. */
  const void* (*extension)(const char* name, uint32_t revision);
} genielab_plugin;

/* The first three fields are the same in every major version. */
typedef struct genielab_library {
  size_t size;
  uint32_t abi_major;
  uint32_t abi_minor;
  const genielab_plugin* const* plugins;
  size_t plugin_count;
} genielab_library;

/* The one exported symbol. The host calls it from one thread, when it loads the library. */
__attribute__((visibility("default"))) const genielab_library* genielab_entry(void);

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*, readability-identifier-naming) */

#endif
