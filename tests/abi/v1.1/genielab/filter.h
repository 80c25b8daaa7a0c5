/* The fast path for any metric. Plain C99; the rules at the top of plugin.h apply.
 *
 * A metric gives each object coordinates, and says how far apart those of two objects within a
 * bound can lie. The host then discards most pairs of a block call by their coordinates, in single
 * precision, and calls the metric on the rest. No result changes.
 */
#ifndef GENIELAB_FILTER_H
#define GENIELAB_FILTER_H

/* NOLINTBEGIN(modernize-*, readability-identifier-naming): this is C. */
#include <genielab/plugin.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Bits of genielab_coordinates.flags. */
enum {
  /* |A - B| is also at least f(d) less the same allowance. So the coordinates order pairs as the
   * metric does, but for rounding, and a spatial index can search them. */
  GENIELAB_TIGHT = 1,
  /* Set by the host. These are the coordinates of the norm that the space declared, and whose table
   * it left null. */
  GENIELAB_OWN_COORDINATES = 2
};

/* For objects at distance d with the coordinates A and B, where |.| is `norm`:
 *
 *     |A - B| <= f(d) + tolerance * f(d) + blur * (|A| + |B|)
 *
 * f never falls as d grows. All calls are concurrent, and valid as long as the space.
 *
 * A space that has been given a filter offers this as an extension, revision 1. */
#define GENIELAB_COORDINATES "genielab.coordinates"
typedef struct genielab_coordinates {
  size_t size;
  void* state; /* the first argument of every call */
  uint32_t norm;
  uint32_t flags;
  size_t dimension;
  double tolerance; /* for the rounding of distances and of f */
  double blur;      /* for the rounding of coordinates: 0 if they are the objects' own values */

  /* Writes the `dimension` coordinates of an object, the same each time. */
  genielab_status (*locate)(void* state, uint32_t object, double* coordinates,
                            genielab_error* error);

  /* Replaces each bound b, from 0 to +infinity, with f(b). */
  void (*reach)(void* state, double* bounds, size_t count);

  /* Optional. Each pair holds two ranks and a bound, which it replaces with their distance under
   * that bound. It lets a cheap metric fetch the objects of later pairs ahead. */
  genielab_status (*measure)(void* state, genielab_edge* pairs, size_t count,
                             genielab_error* error);
} genielab_coordinates;

/* Extension of a metric's services, revision 1. Without it the space works as it is. */
#define GENIELAB_FILTER "genielab.filter"
typedef struct genielab_filter {
  size_t size;
  /* The last step of `bind`. Copies `coordinates`, and replaces `space` with one that has fast
   * block calls and hands all else to the metric's own, `release` too. After a failure `space` is
   * as it was.
   *
   * A space that declares a norm may then leave its `coordinates` null, if `locate` gives them.
   * The host makes that table only for a plugin that reads it. */
  genielab_status (*attach)(const genielab_services* services,
                            const genielab_coordinates* coordinates, genielab_space* space,
                            genielab_error* error);
} genielab_filter;

#ifdef __cplusplus
}
#endif
/* NOLINTEND(modernize-*, readability-identifier-naming) */

#endif
