// Threads for trials. Use them only in a child process: one that has threads cannot fork safely.
#pragma once

#include <functional>

#include "host/job.hpp"

namespace genielab::authoring {

inline constexpr unsigned many_threads = 4;

const host::Job& job_on_one_thread();
const host::Job& job_on_many_threads();

/// Repeats `work` on many threads, long enough for them to overlap. Throws its first exception.
void repeat_on_many_threads(const std::function<void()>& work);

}  // namespace genielab::authoring
