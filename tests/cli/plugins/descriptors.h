/* The descriptors of a faulty library: one plugin, "faulty", whose parameter chooses the fault. */
#ifndef GENIELAB_TESTS_DESCRIPTORS_H
#define GENIELAB_TESTS_DESCRIPTORS_H

#include <genielab/plugin.h>
#include <sched.h>
#include <string.h>

#ifndef NAME
#define NAME "faulty"
#endif
#ifndef PARAMETER
#define PARAMETER "fault"
#endif

static const char* fault_in(const genielab_arguments* arguments) {
  return arguments->values[0].text;
}

static int is(const char* fault, const char* name) { return strcmp(fault, name) == 0; }

/* Gives back the value, unless another thread calls this at the same time. */
static inline double through_shared_memory(double value) {
  static volatile double shared;
  shared = value;
  sched_yield();
  return shared;
}

static const genielab_library* describe(uint32_t kind, const void* calls,
                                        const void* (*extension)(const char*, uint32_t)) {
  static const genielab_parameter fault = {
      .size = sizeof fault, .name = PARAMETER, .type = GENIELAB_TEXT, .default_value = {0, "none"}};
  static const genielab_parameter* const parameters[] = {&fault};
  static genielab_plugin plugin = {
      .size = sizeof plugin, .name = NAME, .parameters = parameters, .parameter_count = 1};
  static const genielab_plugin* const plugins[] = {&plugin};
  static const genielab_library library = {sizeof library, GENIELAB_ABI_MAJOR, 0, plugins, 1};
  plugin.kind = kind;
  plugin.calls = calls;
  plugin.extension = extension;
  return &library;
}

#endif
