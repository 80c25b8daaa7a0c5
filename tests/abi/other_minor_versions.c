/* A library whose structs are longer than the host's, with a descriptor that is shorter. */
#include <genielab/plugin.h>
#include <stdlib.h>

static genielab_status evaluate(const genielab_arguments* arguments,
                                const genielab_histogram* histogram, double* result,
                                genielab_error* error) {
  (void)arguments, (void)histogram, (void)error;
  *result = 0;
  return GENIELAB_OK;
}

static const void* beyond_the_size(const char* name, uint32_t revision) {
  (void)name, (void)revision;
  abort();
}

const genielab_library* genielab_entry(void) {
  static const struct {
    genielab_inequity known;
    char added[4096];
  } calls = {{.size = sizeof calls, .evaluate = evaluate}, "new"};
  static const genielab_plugin plugin = {.size = offsetof(genielab_plugin, extension),
                                         .kind = GENIELAB_INEQUITY,
                                         .name = "never",
                                         .calls = &calls,
                                         .extension = beyond_the_size};
  static const genielab_plugin* const plugins[] = {&plugin};
  static const struct {
    genielab_library known;
    char added[4096];
  } library = {{sizeof library, GENIELAB_ABI_MAJOR, 99, plugins, 1}, "new"};
  return &library.known;
}
