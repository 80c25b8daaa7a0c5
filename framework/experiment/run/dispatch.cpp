// Messages are JSON. Rank 0 sends a list of cells, or an empty one to dismiss. The others send
// {"cell", "result"} for each, and {"threads"} whenever they are free.
#include "experiment/run/dispatch.hpp"

#include <algorithm>
#include <future>
#include <mutex>

#include "experiment/json/json.hpp"
#include "experiment/processes/backoff.hpp"
#include "experiment/run/schedule.hpp"
#include "experiment/store/provenance.hpp"
#include "io/sha256.hpp"

namespace genielab::experiment {
namespace {

void require_same_plan(const Plan& plan, Processes& processes) {
  const Provenance provenance = provenance_of(plan, {});
  std::map<std::string, std::string> facts{
      {"the program", provenance.program.sha256},
      {"the config", io::sha256_of(to_json(plan.config().resolved))}};
  for (const std::vector<Component>* components : {&provenance.plugins, &provenance.data}) {
    for (const Component& component : *components) {
      facts[component.name] += component.sha256;
    }
  }
  for (const host::Plugin& plugin : plan.resources().registry.plugins()) {
    if (plugin.kind == host::PluginKind::strategy) {
      facts["mst " + plugin.name] = plan.digest_of(plugin);
    }
  }
  processes.require_agreement(facts);
}

Node write_cell(const Cell& cell) { return Node::List{cell.row, cell.column, cell.seed}; }

Cell read_cell(const Node& node) {
  const auto part = [&](std::size_t index) {
    return static_cast<std::size_t>(node.list().at(index).integer());
  };
  return {part(0), part(1), part(2)};
}

std::string order_for(std::span<const Task> tasks) {
  Node::List cells;
  for (const Task& task : tasks) {
    for (const Cell& cell : task.cells()) {
      cells.push_back(write_cell(cell));
    }
  }
  return to_json(cells);
}

}  // namespace

/// Shares shrink as the work runs out: few messages at first, and an even finish.
class Dispatcher::Queue {
 public:
  Queue(std::span<const Task> tasks, unsigned ranks) : tasks_(tasks), ranks_(ranks) {
    for (const Task& task : tasks) {
      cost_ += task.cost();
    }
  }

  /// Empty once all are taken. Concurrent.
  std::span<const Task> take(unsigned threads) {
    const std::lock_guard lock(mutex_);
    const std::size_t least = std::min<std::size_t>(threads, (tasks_.size() + ranks_ - 1) / ranks_);
    const double floor = cost_ - cost_ / (16.0 * ranks_);
    std::size_t count = 0;
    while (count < tasks_.size() && (count < least || cost_ - tasks_[count].cost() > floor)) {
      cost_ -= tasks_[count++].cost();
    }
    const std::span<const Task> share = tasks_.first(count);
    tasks_ = tasks_.subspan(count);
    return share;
  }

  std::atomic<bool> abandoned = false;

 private:
  std::mutex mutex_;
  std::span<const Task> tasks_;
  unsigned ranks_;
  double cost_ = 0;
};

Dispatcher::Dispatcher(const Plan& plan, Processes& processes)
    : plan_(plan), processes_(processes) {
  require_same_plan(plan, processes);
  while (idle_.size() + 1 < processes.size()) {
    take_message(processes.receive(), {});
  }
}

void Dispatcher::run(std::span<const Task> tasks, const Listener& listener) {
  if (plan_.layout().is_timed()) {
    run_tasks(plan_, tasks, listener);
    return;
  }
  Queue queue(tasks, processes_.size());
  std::future<void> coordinating =
      std::async(std::launch::async, [&] { coordinate(queue, listener); });
  const unsigned threads = plan_.resources().pool.threads();
  try {
    for (auto share = queue.take(threads); !share.empty(); share = queue.take(threads)) {
      run_tasks(plan_, share, listener);
    }
  } catch (...) {
    queue.abandoned = true;
    throw;
  }
  coordinating.get();
}

void Dispatcher::coordinate(Queue& queue, const Listener& listener) {
  Backoff backoff;
  while (!queue.abandoned && (listener.cancelled == nullptr || !*listener.cancelled)) {
    while (!idle_.empty()) {
      const auto [rank, threads] = *idle_.begin();
      const std::span<const Task> share = queue.take(threads);
      if (share.empty()) {
        break;
      }
      processes_.send(rank, order_for(share));
      idle_.erase(rank);
    }
    if (idle_.size() + 1 == processes_.size()) {
      return;
    }
    if (const std::optional<Message> message = processes_.try_receive()) {
      take_message(*message, listener);
      backoff = {};
    } else {
      backoff.sleep();
    }
  }
}

void Dispatcher::take_message(const Message& message, const Listener& listener) {
  const Node content = parse_json(message.bytes, "a message");
  if (const Node* threads = content.find("threads")) {
    idle_[message.from] = threads->integer(1);
  } else if (const Node* warning = content.find("warning")) {
    listener.warned(read_cell(content.at("cell")), warning->text());
  } else {
    listener.finished(read_cell(content.at("cell")), read_record(content.at("result")));
  }
}

void Dispatcher::dismiss() {
  for (unsigned rank = 1; rank < processes_.size(); ++rank) {
    processes_.send(rank, order_for({}));
  }
}

void serve_dispatcher(const Plan& plan, Processes& processes) {
  require_same_plan(plan, processes);
  const auto send_result = [&](const Cell& cell, const CellResult& result) {
    processes.send(
        0, to_json(Node::Members{{"cell", write_cell(cell)}, {"result", write_record(result)}}));
  };
  const auto send_warning = [&](const Cell& cell, const std::string& line) {
    processes.send(0, to_json(Node::Members{{"cell", write_cell(cell)}, {"warning", line}}));
  };
  while (true) {
    processes.send(0, to_json(Node::Members{{"threads", plan.resources().pool.threads()}}));
    const Node order = parse_json(processes.receive(0).bytes, "a message");
    if (order.list().empty()) {
      return;
    }
    std::vector<Cell> cells;
    for (const Node& cell : order.list()) {
      cells.push_back(read_cell(cell));
    }
    run_tasks(plan, make_tasks(plan, cells), {.finished = send_result, .warned = send_warning});
  }
}

}  // namespace genielab::experiment
