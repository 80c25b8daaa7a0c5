/* A library that is wrong as a whole, in the way that a macro chooses. */
#include <genielab/plugin.h>
#include <stdlib.h>

int from_another_library(void);

#if defined(DEPENDENCY)
int from_another_library(void) { return 0; }
#else
const genielab_library* genielab_entry(void) {
  static genielab_library library = {sizeof library, GENIELAB_ABI_MAJOR, 0, NULL, 0};
#if defined(NEWER_MAJOR)
  library.abi_major += 1;
#elif defined(DEPENDENT)
  library.abi_minor = from_another_library();
#elif defined(ABORTS)
  abort();
#endif
  return &library;
}
#endif
