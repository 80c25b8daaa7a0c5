/* Hausdorff's distance between sets of points in the plane, as a plain double loop. */
#include <math.h>
#include <stdint.h>

static double farthest_squared(const double* a, int64_t a_count, const double* b, int64_t b_count) {
  double farthest = 0;
  for (int64_t i = 0; i < a_count; ++i) {
    double nearest = INFINITY;
    for (int64_t j = 0; j < b_count; ++j) {
      const double dx = a[2 * i] - b[2 * j];
      const double dy = a[2 * i + 1] - b[2 * j + 1];
      const double squared = dx * dx + dy * dy;
      nearest = squared < nearest ? squared : nearest;
    }
    farthest = nearest > farthest ? nearest : farthest;
  }
  return farthest;
}

/* The distances from one set to all later ones. Set i is points offsets[i] to offsets[i + 1]. */
void hausdorff_row(const double* points, const int64_t* offsets, int64_t count, int64_t row,
                   double* results) {
  const double* a = points + 2 * offsets[row];
  const int64_t a_count = offsets[row + 1] - offsets[row];
  for (int64_t column = row + 1; column < count; ++column) {
    const double* b = points + 2 * offsets[column];
    const int64_t b_count = offsets[column + 1] - offsets[column];
    results[column] = sqrt(
        fmax(farthest_squared(a, a_count, b, b_count), farthest_squared(b, b_count, a, a_count)));
  }
}
