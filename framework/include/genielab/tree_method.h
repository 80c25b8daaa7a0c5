/* Tree methods, the fifth kind of plugin, since ABI 1.1. The rules of plugin.h hold here too.
 *
 * A tree method turns a minimum spanning tree into merges or labels. It asks the host for what it
 * needs, and the host shares that among all who ask.
 */
#ifndef GENIELAB_TREE_METHOD_H
#define GENIELAB_TREE_METHOD_H

/* NOLINTBEGIN(modernize-*, readability-identifier-naming): this is C. */

#include <genielab/plugin.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The label of an object that is in no cluster. */
#define GENIELAB_NOISE UINT32_MAX
/* A setting that the user has left to the method. */
#define GENIELAB_UNSET UINT32_MAX

/* Each object's `count` nearest other objects, ordered by (distance, rank). Those of object i
 * start at entry i * stride. */
typedef struct genielab_neighbours {
  uint32_t count;
  uint32_t stride;
  const uint32_t* ranks;
  const double* distances;
} genielab_neighbours;

/* Follows an inequity index from clusters of size 1. `merge` is as in
 * genielab_incremental_inequity, but takes the last merge too, and gives 0 for it. */
typedef struct genielab_tracker {
  void* state;
  genielab_status (*merge)(void* state, uint64_t a, uint64_t b, double* result,
                           genielab_error* error);
} genielab_tracker;

/* What the host knows about the objects. There are at least two, and equal ones are all there. What
 * a call gives stays valid until the tree method returns. No call is concurrent. */
typedef struct genielab_tree {
  size_t size;
  void* state;
  uint32_t count;
  uint32_t mutual_reachability; /* the user's M, or GENIELAB_UNSET */
  /* Nonzero for each object that equals the one before it. Among equal objects ranks follow the
   * file, so a result that separates them depends on its order. */
  const uint8_t* repeats;

  /* The count - 1 edges of the minimum spanning tree, lightest first, with from < to.
   *
   * With M above 0, an object's core distance is that to its M-th nearest other object, or to the
   * farthest if there are fewer. A pair then weighs the largest of its distance and its two core
   * distances, and edges are ordered by (weight, distance, from, to).
   *
   * Ask for the largest M first, of neighbours too: smaller ones then cost no distances. */
  genielab_status (*edges)(void* state, uint32_t mutual_reachability, const genielab_edge** edges,
                           genielab_error* error);

  /* `wanted` for each object, or all others if there are fewer. */
  genielab_status (*neighbours)(void* state, uint32_t wanted, genielab_neighbours* neighbours,
                                genielab_error* error);

  /* The same among the distinct objects, so that copies cannot fill a row. Rows and entries number
   * only the objects that repeat no other. */
  genielab_status (*distinct_neighbours)(void* state, uint32_t wanted,
                                         genielab_neighbours* neighbours, genielab_error* error);

  /* The plain space, with all objects. */
  genielab_status (*space)(void* state, const genielab_space** space, genielab_error* error);

  /* `index` is NAME[:key=value,...]. */
  genielab_status (*track_inequity)(void* state, const char* index, genielab_tracker* tracker,
                                    genielab_error* error);

  /* The next two need GENIELAB_DELEGATES. They run another method of either kind, named as
   * NAME[:key=value,...], on the same objects. A tree method gets the caller's strategy, and its
   * mutual reachability unless a key of that name gives another. `clusters` is k, or 0 for none.
   * The first sets `built` to 1, or to 0 if the method builds no hierarchy, or requires k and has
   * none. For the second, the host chooses k if the method cannot. */
  genielab_status (*run_hierarchy)(void* state, const char* method, uint32_t clusters,
                                   genielab_edge* merges, int32_t* built, genielab_error* error);
  genielab_status (*run_partition)(void* state, const char* method, uint32_t clusters,
                                   uint32_t* labels, genielab_error* error);

  /* Tells the user of a setting that the method chose: text, or a number if that is null. */
  genielab_status (*picked)(void* state, const char* setting, genielab_value value,
                            genielab_error* error);
} genielab_tree;

/* What a tree method does with k, the number of clusters. */
enum {
  GENIELAB_K_UNUSED = 0,   /* it builds one hierarchy for all k, or always chooses k by itself */
  GENIELAB_K_REQUIRED = 1, /* the host chooses k if the user does not */
  GENIELAB_K_OPTIONAL = 2  /* for a partition: without k, it chooses by itself */
};

/* Exactly one of `hierarchy` and `partition` is offered. `clusters` is k, or 0 for none. */
typedef struct genielab_tree_method {
  size_t size;
  uint32_t needs;
  uint32_t flags; /* GENIELAB_DELEGATES or 0 */

  /* One of GENIELAB_K_*, under these arguments. If it is null, k is required. */
  uint32_t (*use_of_k)(const genielab_arguments* arguments);

  /* Writes the merges as genielab_method does. `forced` has an entry for each, which arrives as 0:
   * set it where a rule, and not the least distance, chose the merge. */
  genielab_status (*hierarchy)(const genielab_arguments* arguments, const genielab_tree* tree,
                               const genielab_services* services, uint32_t clusters,
                               genielab_edge* merges, uint8_t* forced, genielab_error* error);

  /* Writes for each object GENIELAB_NOISE or a label below tree->count. Objects of one label form
   * a cluster, and with k there are at most k. */
  genielab_status (*partition)(const genielab_arguments* arguments, const genielab_tree* tree,
                               const genielab_services* services, uint32_t clusters,
                               uint32_t* labels, genielab_error* error);
} genielab_tree_method;

#ifdef __cplusplus
}
#endif

/* Extension of a space with core_distances, revision 1: the genielab_neighbours, under the plain
 * distance, that the cores came from. A strategy may start from them. */
#define GENIELAB_NEIGHBOURS "genielab.neighbours"

/* NOLINTEND(modernize-*, readability-identifier-naming) */

#endif
