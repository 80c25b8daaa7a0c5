/* The distance between first coordinates, from a metric that misbehaves on request: it fails,
 * crashes, or waits for as long as the file that MOODY_GATE names is there. Before it waits, it
 * makes the file waiting.PID in the working directory. */
#define _DEFAULT_SOURCE
#include <genielab/plugin.h>
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifndef MOODY_POWER
#define MOODY_POWER 1
#endif

static genielab_status distance(void* state, uint32_t a, uint32_t b, double* result,
                                genielab_error* error) {
  (void)error;
  const genielab_objects* objects = state;
  const double first = pow(objects->values[a * objects->dimension], MOODY_POWER);
  const double second = pow(objects->values[b * objects->dimension], MOODY_POWER);
  *result = fabs(first - second);
  return GENIELAB_OK;
}

static void wait_at_gate(const char* gate) {
  if (gate == NULL || access(gate, F_OK) != 0) {
    return;
  }
  char sign[64];
  snprintf(sign, sizeof sign, "waiting.%d", (int)getpid());
  fclose(fopen(sign, "w"));
  while (access(gate, F_OK) == 0) {
    usleep(10000);
  }
}

static genielab_status bind(const genielab_arguments* arguments, const genielab_objects* objects,
                            const genielab_services* services, genielab_space* space,
                            genielab_error* error) {
  (void)services;
  const char* mood = arguments->values[0].text;
  if (strcmp(mood, "fail") == 0) {
    snprintf(error->message, sizeof error->message, "not in the mood");
    return GENIELAB_FAILED;
  }
  if (strcmp(mood, "crash") == 0) {
    raise(SIGSEGV);
  }
  if (strcmp(mood, "wait") == 0) {
    wait_at_gate(getenv("MOODY_GATE"));
  }
  space->state = (void*)objects;
  space->distance = distance;
  return GENIELAB_OK;
}

const genielab_library* genielab_entry(void) {
  static const genielab_parameter mood = {
      sizeof mood, "mood", "calm, fail, crash or wait", GENIELAB_TEXT, {0, "calm"}, 0, 0};
  static const genielab_parameter* const parameters[] = {&mood};
  static const genielab_metric calls = {sizeof calls, GENIELAB_VECTORS, bind};
  static const genielab_plugin plugin = {
      sizeof plugin, GENIELAB_METRIC, "moody", "1", "For tests", parameters, 1, &calls, NULL};
  static const genielab_plugin* const plugins[] = {&plugin};
  static const genielab_library library = {sizeof library, GENIELAB_ABI_MAJOR, GENIELAB_ABI_MINOR,
                                           plugins, 1};
  return &library;
}
