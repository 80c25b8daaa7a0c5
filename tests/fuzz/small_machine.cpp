// A few bytes of a sparse format may rightly fill half of the memory, so the readers are shown a
// small machine. A real limit would take the address space that the sanitizer needs.
#include <sys/resource.h>

extern "C" int getrlimit(int resource, rlimit* limit) noexcept {
  const int status = prlimit(0, static_cast<__rlimit_resource>(resource), nullptr, limit);
  if (resource == RLIMIT_AS) {
    limit->rlim_cur = rlim_t{64} << 20;
  }
  return status;
}
