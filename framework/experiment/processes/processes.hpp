// Several processes that work together, over MPI. Only this interface is linked into the program;
// MPI itself is in a module that is loaded on request.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace genielab::experiment {

struct Message {
  unsigned from = 0;
  std::string bytes;
};

/// Any thread may call these. Messages from one process on one channel keep their order.
class Processes {
 public:
  enum class Channel { work, collective, failure };

  virtual ~Processes() = default;

  virtual unsigned rank() const = 0;
  virtual unsigned size() const = 0;
  /// How many are on this machine, and so share its memory.
  virtual unsigned on_this_machine() const = 0;

  /// Returns when the bytes are on their way, which for a long message is when it is received.
  virtual void send(unsigned to, std::string_view bytes, Channel channel = Channel::work) = 0;
  /// From that process, or from any.
  virtual std::optional<Message> try_receive(std::optional<unsigned> from = {},
                                             Channel channel = Channel::work) = 0;
  /// Ends all processes with that exit status.
  [[noreturn]] virtual void abort(int status) = 0;

  /// Waits without holding a processor.
  Message receive(std::optional<unsigned> from = {}, Channel channel = Channel::work);

  // All processes make the calls below together. Messages follow a binary tree, so none handles
  // more than three.

  /// Combines all processes' bytes with `absorb(own, other)`. The result is complete on rank 0.
  std::string reduce(std::string bytes,
                     const std::function<void(std::string&, const std::string&)>& absorb);
  /// Rank 0's bytes.
  std::string broadcast(std::string bytes);
  void barrier();
  /// Throws InputError, naming the fact, unless all processes have the same facts as rank 0.
  void require_agreement(const std::map<std::string, std::string>& facts);
};

/// Starts MPI, runs `body` on this process and returns its exit status. An exception on any
/// process ends them all, and `report` is called with the first message, on rank 0 alone. Throws
/// InputError if the program was built without MPI.
int run_together(const std::function<int(Processes&)>& body,
                 const std::function<void(std::string_view)>& report);

}  // namespace genielab::experiment
