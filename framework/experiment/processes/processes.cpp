#include "experiment/processes/processes.hpp"

#include <fmt/format.h>

#include <future>
#include <memory>
#include <mutex>
#include <thread>

#include "experiment/ending.hpp"
#include "experiment/processes/backoff.hpp"
#include "host/library.hpp"
#include "objects/machine.hpp"

namespace genielab::experiment {
namespace {

using Channel = Processes::Channel;

std::vector<unsigned> children_of(const Processes& processes) {
  std::vector<unsigned> children{2 * processes.rank() + 1, 2 * processes.rank() + 2};
  std::erase_if(children, [&](unsigned child) { return child >= processes.size(); });
  return children;
}

unsigned parent_of(const Processes& processes) { return (processes.rank() - 1) / 2; }

std::unique_ptr<Processes> start_mpi() {
  if (!host::has_module("mpi")) {
    throw InputError(
        "--mpi: this genielab was built without MPI; install an MPI library with its headers "
        "(libopenmpi-dev on Debian) and build again, or use --shard");
  }
  return std::unique_ptr<Processes>(
      host::module_function<Processes*()>("mpi", "genielab_start_mpi")());
}

/// Gets the first failure of any process to the user, also while rank 0 is busy.
class FailureWatch {
 public:
  FailureWatch(Processes& processes, const std::function<void(std::string_view)>& report)
      : processes_(processes), report_(report) {
    if (processes.rank() == 0) {
      watcher_ = std::async(std::launch::async, &FailureWatch::watch, this, alive_.get_future());
    }
  }

  [[noreturn]] void fail(std::string_view message, int status) {
    if (processes_.rank() != 0) {
      processes_.send(0, fmt::format("{}{}", status, message), Channel::failure);
      std::this_thread::sleep_for(std::chrono::seconds(30));  // Rank 0 ends this one, if it lives.
    }
    end_all(message, status);
  }

 private:
  void watch(const std::future<void>& end) noexcept {
    do {
      if (const auto failure = processes_.try_receive({}, Channel::failure)) {
        end_all(fmt::format("rank {}: {}", failure->from, failure->bytes.substr(1)),
                failure->bytes[0] - '0');
      }
    } while (end.wait_for(std::chrono::milliseconds(50)) == std::future_status::timeout);
  }

  [[noreturn]] void end_all(std::string_view message, int status) {
    ending_.lock();  // For good, so that there is one message.
    report_(message);
    processes_.abort(status);
    std::abort();
  }

  Processes& processes_;
  const std::function<void(std::string_view)>& report_;
  std::mutex ending_;
  std::future<void> watcher_;
  /// Last, so that its destruction ends the watch before `watcher_` waits for that.
  std::promise<void> alive_;
};

}  // namespace

Message Processes::receive(std::optional<unsigned> from, Channel channel) {
  for (Backoff backoff;; backoff.sleep()) {
    if (std::optional<Message> message = try_receive(from, channel)) {
      return std::move(*message);
    }
  }
}

std::string Processes::reduce(std::string bytes,
                              const std::function<void(std::string&, const std::string&)>& absorb) {
  for (const unsigned child : children_of(*this)) {
    absorb(bytes, receive(child, Channel::collective).bytes);
  }
  if (rank() != 0) {
    send(parent_of(*this), bytes, Channel::collective);
  }
  return bytes;
}

std::string Processes::broadcast(std::string bytes) {
  if (rank() != 0) {
    bytes = receive(parent_of(*this), Channel::collective).bytes;
  }
  for (const unsigned child : children_of(*this)) {
    send(child, bytes, Channel::collective);
  }
  return bytes;
}

void Processes::require_agreement(const std::map<std::string, std::string>& facts) {
  // Each fact as "name\0value\0".
  std::string own;
  for (const auto& [name, value] : facts) {
    own.append(name).append(1, '\0').append(value).append(1, '\0');
  }
  const std::string first = broadcast(own);
  std::map<std::string, std::pair<std::string, std::string>> both;
  for (std::size_t start = 0; start < first.size();) {
    const std::string name = first.c_str() + start;
    both[name].first = first.c_str() + start + name.size() + 1;
    start += name.size() + both[name].first.size() + 2;
  }
  for (const auto& [name, value] : facts) {
    both[name].second = value;
  }
  for (const auto& [name, values] : both) {
    if (values.first != values.second) {
      const auto shown = [](const std::string& value) { return value.empty() ? "none" : value; };
      throw InputError(fmt::format(
          "{} differs between the processes: {} here, {} on rank 0; give every rank the same "
          "files, plugins and flags",
          name, shown(values.second), shown(values.first)));
    }
  }
  barrier();
}

void Processes::barrier() {
  broadcast(reduce({}, [](std::string& /*own*/, const std::string& /*other*/) {}));
}

int run_together(const std::function<int(Processes&)>& body,
                 const std::function<void(std::string_view)>& report) {
  const std::unique_ptr<Processes> processes = start_mpi();
  objects::share_machine(processes->on_this_machine());
  FailureWatch failures(*processes, report);
  try {
    const int status = body(*processes);
    processes->barrier();
    return status;
  } catch (...) {
    const Ending ending = current_ending();
    failures.fail(ending.message, ending.status);
  }
}

}  // namespace genielab::experiment
