// genielab.hpp, on top of cluster::Clusterer.
#include <fmt/format.h>

#include <genielab/genielab.hpp>
#include <mutex>
#include <utility>

#include "cluster/assignment.hpp"
#include "cluster/clusterer.hpp"
#include "host/function_metric.hpp"
#include "host/installation.hpp"
#include "objects/utf8.hpp"

namespace genielab {
inline namespace v1_1 {

struct Data::Content {
  objects::Objects objects;
};

namespace {

objects::Objects numbered_from_zero(objects::Objects objects) {
  objects.numbered_from = 0;
  return objects;
}

std::vector<std::uint32_t> code_points(std::string_view text, std::size_t row) {
  std::vector<std::uint32_t> symbols;
  for (std::string_view rest = text; !rest.empty();) {
    const auto [code, size] = objects::first_code_point(rest);
    if (size == 0) {
      throw InputError(fmt::format(
          "string {} is not UTF-8 at byte {}; convert it, or give its bytes to Data::sequences",
          row, text.size() - rest.size()));
    }
    symbols.push_back(code);
    rest.remove_prefix(size);
  }
  return symbols;
}

std::vector<int> signed_labels(std::span<const std::uint32_t> labels) {
  static_assert(static_cast<int>(cluster::noise) == -1);
  return {labels.begin(), labels.end()};
}

host::Registry load_registry(const Settings& settings) {
  const std::vector<std::filesystem::path> extra(settings.plugin_dirs.begin(),
                                                 settings.plugin_dirs.end());
  for (const std::filesystem::path& folder : extra) {
    for (const std::filesystem::path& file : host::libraries_at(folder)) {
      host::load_plugins(file);  // The registry would pass over one that does not load.
    }
  }
  return host::Registry(host::plugin_search_path(extra), settings.plugins);
}

unsigned checked_threads(unsigned threads) {
  if (threads > host::ThreadPool::thread_limit) {
    throw InputError(
        fmt::format("threads must be at most {}, not {}", host::ThreadPool::thread_limit, threads));
  }
  return threads;
}

}  // namespace

Data::Data(Content content)
    : content_(std::make_shared<const Content>(
          Content{numbered_from_zero(std::move(content.objects))})) {}

Data Data::vectors(std::span<const double> values, std::size_t dimension) {
  return Data({objects::borrow_vectors(values, dimension)});
}

Data Data::vectors(std::span<const float> values, std::size_t dimension) {
  return Data({objects::borrow_vectors(values, dimension)});
}

Data Data::vectors(std::span<const std::uint8_t> values, std::size_t dimension) {
  return Data({objects::borrow_vectors(values, dimension)});
}

Data Data::strings(std::span<const std::string> strings) {
  std::vector<std::vector<std::uint32_t>> decoded;
  for (const std::string& text : strings) {
    decoded.push_back(code_points(text, decoded.size()));
  }
  return sequences(decoded);
}

Data Data::sequences(std::span<const std::vector<std::uint32_t>> sequences) {
  return Data({objects::make_sequences(sequences)});
}

Data Data::series(std::span<const std::vector<double>> series) {
  return Data({objects::make_series(series)});
}

Data Data::point_sets(std::span<const std::vector<double>> sets, std::size_t dimension) {
  for (std::size_t row = 0; row < sets.size(); ++row) {
    if (dimension == 0 || sets[row].size() % dimension != 0) {
      throw InputError(fmt::format("the {} values of set {} do not make points of dimension {}",
                                   sets[row].size(), row, dimension));
    }
  }
  return Data({objects::make_point_sets(sets, dimension)});
}

Data Data::distances(std::span<const double> condensed) {
  return Data({objects::borrow_matrix(condensed)});
}

Data Data::opaque(std::size_t count) { return Data(Content{{objects::Kind::opaque, count}}); }

std::size_t Data::size() const { return content_->objects.count; }

struct Clusterer::State {
  using Content = std::shared_ptr<const Data::Content>;

  State(Content given, Settings chosen)
      : settings(std::move(chosen)),
        registry(load_registry(settings)),
        metric(choose_metric(given->objects.kind)),
        content(seen_as(metric.plugin().accepts(), std::move(given))),
        pool(checked_threads(settings.threads)),
        job{.pool = pool,
            .progress = settings.progress,
            .log =
                [this](std::string_view line) {
                  const std::lock_guard lock(mutex);
                  logged.emplace_back(line);
                },
            .cancelled = settings.cancel,
            .pair_progress = settings.pair_progress},
        engine({registry, content->objects, metric, settings.seed}) {}

  /// Copies only what it has to convert.
  static Content seen_as(objects::Kinds accepted, Content given) {
    if (objects::contains(accepted, given->objects.kind)) {
      return given;
    }
    return std::make_shared<const Data::Content>(
        Data::Content{objects::seen_as(accepted, given->objects)});
  }

  host::Configured choose_metric(objects::Kind kind) {
    if (!settings.distance) {
      return registry.configure(host::PluginKind::metric, settings.metric.empty()
                                                              ? cluster::default_metric(kind)
                                                              : settings.metric);
    }
    if (!settings.metric.empty()) {
      throw InputError("Settings::metric and Settings::distance both give the metric; keep one");
    }
    function = host::function_metric({settings.distance, settings.triangle_inequality});
    return host::Configured(function);
  }

  cluster::Method method(std::string_view spec) const {
    return cluster::choose_method(registry, host::parse_spec(spec));
  }

  /// A method that needs k for its hierarchy or tree gets that which the data choose.
  cluster::Clustering run_without_k(const cluster::Method& chosen) {
    const std::size_t counts[] = {cluster::auto_k};
    return engine.run(chosen, std::span(counts, chosen.has_one_hierarchy() ? 0 : 1), job);
  }

  Settings settings;
  host::Registry registry;
  host::Plugin function;
  host::Configured metric;
  Content content;
  std::vector<std::string> logged;  ///< since the last cut
  std::mutex mutex;                 ///< guards it while plugins run
  host::ThreadPool pool;
  host::Job job;
  cluster::Clusterer engine;
};

Clusterer::Clusterer(Data data, Settings settings)
    : state_(std::make_unique<State>(std::move(data.content_), std::move(settings))) {}

Clusterer::Clusterer(Clusterer&& other) noexcept = default;
Clusterer& Clusterer::operator=(Clusterer&& other) noexcept = default;
Clusterer::~Clusterer() = default;

Clusters Clusterer::cut(std::optional<std::size_t> clusters, std::string_view method) {
  const cluster::Method chosen = state_->method(method);
  if (clusters) {
    cluster::check_takes_k(chosen);
    cluster::check_cluster_count(static_cast<std::int64_t>(*clusters),
                                 state_->engine.fitted().count());
  }
  const std::size_t counts[] = {clusters.value_or(cluster::auto_k)};
  const cluster::Clustering clustering = state_->engine.run(chosen, counts, state_->job);
  const cluster::Cut& made = clustering.cuts.front();
  Clusters result{signed_labels(made.partition),
                  cluster::cluster_count(made.partition),
                  {},
                  std::exchange(state_->logged, {})};
  result.warnings.insert(result.warnings.end(), clustering.warnings.begin(),
                         clustering.warnings.end());
  for (const auto& [setting, value] : made.picked) {
    result.picked[setting] = objects::plain_text(value);
  }
  return result;
}

std::vector<LinkageRow> Clusterer::linkage(std::string_view method) {
  const cluster::Method chosen = state_->method(method);
  if (!chosen.is_hierarchical()) {
    throw NotApplicable(fmt::format("{} builds no hierarchy", chosen.plugin.plugin().title()));
  }
  const cluster::Hierarchy hierarchy = *state_->run_without_k(chosen).hierarchy;
  const std::vector<double> heights = cluster::rising_heights(hierarchy);
  std::vector<LinkageRow> rows;
  for (const cluster::Link& link : cluster::links(hierarchy)) {
    rows.push_back({link.left, link.right, heights[rows.size()], link.size});
  }
  return rows;
}

std::vector<TreeEdge> Clusterer::spanning_tree(std::string_view method) {
  const cluster::Method chosen = state_->method(method);
  if (!chosen.tree) {
    throw NotApplicable(fmt::format("{} builds no spanning tree", chosen.plugin.plugin().title()));
  }
  std::vector<TreeEdge> edges;
  for (const Edge& edge : state_->run_without_k(chosen).tree->by_rows()) {
    edges.push_back({edge.from, edge.to, edge.distance});
  }
  return edges;
}

std::vector<int> Clusterer::assign(const Data& newcomers, const Clusters& clusters) {
  const cluster::Partition partition(clusters.labels.begin(), clusters.labels.end());
  const auto kind = static_cast<objects::Kinds>(state_->content->objects.kind);
  const State::Content seen = State::seen_as(kind, newcomers.content_);
  return signed_labels(
      cluster::assign(state_->engine.fitted(), seen->objects, partition, state_->job));
}

std::string_view version() { return host::version(); }

}  // namespace v1_1
}  // namespace genielab
