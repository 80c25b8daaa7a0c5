// The module mpi.so: the only code that needs MPI.
#include <mpi.h>

#include <cstdlib>
#include <limits>
#include <mutex>

#include "experiment/processes/backoff.hpp"
#include "experiment/processes/processes.hpp"
#include "objects/errors.hpp"

namespace genielab::experiment {
namespace {

/// Errors of MPI end all processes, which is its default.
class MpiProcesses final : public Processes {
 public:
  MpiProcesses() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
    if (provided < MPI_THREAD_SERIALIZED) {
      throw Failure("this MPI library does not support MPI_THREAD_SERIALIZED; use another");
    }
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
    MPI_Comm machine = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &on_this_machine_);
    MPI_Comm_free(&machine);
  }

  ~MpiProcesses() override { MPI_Finalize(); }

  unsigned rank() const override { return rank_; }
  unsigned size() const override { return size_; }
  unsigned on_this_machine() const override { return on_this_machine_; }

  void send(unsigned to, std::string_view bytes, Channel channel) override {
    if (bytes.size() > std::numeric_limits<int>::max()) {
      throw Failure("a message is longer than the 2 GB that MPI can send; run without --mpi");
    }
    MPI_Request request = MPI_REQUEST_NULL;
    std::unique_lock lock(mutex_);
    MPI_Isend(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, static_cast<int>(to),
              static_cast<int>(channel), MPI_COMM_WORLD, &request);
    for (Backoff backoff; !has_finished(request);) {
      lock.unlock();
      backoff.sleep();
      lock.lock();
    }
  }

  std::optional<Message> try_receive(std::optional<unsigned> from, Channel channel) override {
    const std::lock_guard lock(mutex_);
    const int source = from ? static_cast<int>(*from) : MPI_ANY_SOURCE;
    int arrived = 0;
    MPI_Status status{};
    // A probe that finds nothing may take in a message, which only the next one sees.
    for (int attempt = 0; attempt < 2 && arrived == 0; ++attempt) {
      MPI_Iprobe(source, static_cast<int>(channel), MPI_COMM_WORLD, &arrived, &status);
    }
    if (arrived == 0) {
      return std::nullopt;
    }
    int length = 0;
    MPI_Get_count(&status, MPI_BYTE, &length);
    Message message{static_cast<unsigned>(status.MPI_SOURCE), std::string(length, '\0')};
    MPI_Recv(message.bytes.data(), length, MPI_BYTE, status.MPI_SOURCE, status.MPI_TAG,
             MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return message;
  }

  [[noreturn]] void abort(int status) override {
    const std::lock_guard lock(mutex_);
    MPI_Abort(MPI_COMM_WORLD, status);
    std::_Exit(status);
  }

 private:
  /// Each test moves a long message on by a piece, so it tries many times before a sleep.
  static bool has_finished(MPI_Request& request) {
    int finished = 0;
    for (int attempt = 0; attempt < 200 && finished == 0; ++attempt) {
      MPI_Test(&request, &finished, MPI_STATUS_IGNORE);
    }
    return finished != 0;
  }

  int rank_ = 0;
  int size_ = 1;
  int on_this_machine_ = 1;
  std::mutex mutex_;
};

}  // namespace
}  // namespace genielab::experiment

extern "C" genielab::experiment::Processes* genielab_start_mpi() {
  return new genielab::experiment::MpiProcesses();
}
