// cluster::Clusterer with all that it refers to. The arguments that come as handles are the
// dataclasses of the package's _objects.py, _metric.py and _fit.py.
#include <fmt/format.h>

#include "cluster/assignment.hpp"
#include "cluster/clusterer.hpp"
#include "objects/errors.hpp"
#include "objects/nearest_name.hpp"
#include "python/arrays.hpp"
#include "python/findings.hpp"
#include "python/function_metrics.hpp"
#include "report/analysis_page.hpp"

namespace genielab::python {
namespace {

/// From the fields `name` and `arguments`, of which the second has the last word.
host::Spec spec_of(nb::handle given) {
  host::Spec spec = host::parse_spec(nb::cast<std::string>(given.attr("name")));
  for (auto& [key, value] : nb::cast<host::Arguments>(given.attr("arguments"))) {
    spec.arguments.insert_or_assign(key, std::move(value));
  }
  return spec;
}

/// Names that SciPy and scikit-learn use serve too, unless a plugin has taken them.
const host::Plugin& metric_named(const host::Registry& registry, const std::string& name) {
  const host::Plugin* taken = registry.find(host::PluginKind::metric, name);
  return taken != nullptr ? *taken
                          : registry.get(host::PluginKind::metric, objects::own_metric_name(name));
}

/// Nothing is no cut, and 0 leaves k to the data.
using Count = std::optional<std::size_t>;

/// For one thread at a time.
class Engine {
 public:
  Engine(nb::handle objects, nb::handle metric, std::uint64_t seed, const Paths& plugin_dirs,
         nb::handle observer)
      : registry_(load_registry(plugin_dirs, observer)),
        objects_(objects_of(objects)),
        clusterer_({registry_, objects_, choose_metric(metric), seed}) {
    objects_ = objects::seen_as(problem().metric.plugin().accepts(), std::move(objects_));
  }

  nb::str kind() const { return text_of(objects::name_of(objects_.kind)); }

  nb::dict run(nb::handle settings, Count clusters, nb::handle loan, nb::handle observer) {
    const cluster::Method method = choose_method(settings);
    std::vector<std::size_t> counts;
    if (clusters || !method.has_one_hierarchy()) {
      counts.push_back(clusters.value_or(cluster::auto_k));
    }
    if (clusters.value_or(cluster::auto_k) != cluster::auto_k) {
      cluster::check_takes_k(method);
    }
    cluster::Clustering found;
    std::vector<Edge> tree;
    work(loan, observer, [&](const host::Job& job) {
      found = clusterer_.run(method, counts, job);
      tree = found.tree ? found.tree->by_rows() : std::vector<Edge>();
    });
    for (const std::string& warning : found.warnings) {
      observer.attr("warn")(message_of(warning));
    }
    cluster::Cut cut = found.cuts.empty() ? cluster::Cut() : std::move(found.cuts.front());
    nb::dict result;
    result["labels"] = array_of(std::move(cut.partition));
    result["picked"] = nb::cast(cut.picked);
    result["merges"] = found.hierarchy ? array_of(std::move(found.hierarchy->merges)) : nb::none();
    result["tree"] = found.tree ? array_of(std::move(tree)) : nb::none();
    result["serves_every_k"] =
        method.has_one_hierarchy() && !(method.tree && method.tree->outliers);
    result["evaluations"] = found.cost.evaluations;
    return result;
  }

  bool is_hierarchical(nb::handle method) const { return choose_method(method).is_hierarchical(); }

  nb::object assign(nb::handle given, const Array<std::uint32_t>& labels, nb::handle loan,
                    nb::handle observer) {
    const objects::Objects newcomers =
        objects::seen_as(static_cast<objects::Kinds>(objects_.kind), objects_of(given));
    std::vector<std::uint32_t> assigned;
    work(loan, observer, [&](const host::Job& job) {
      assigned = cluster::assign(clusterer_.fitted(), newcomers, span_of(labels), job);
    });
    return array_of(std::move(assigned));
  }

  nb::object medoids(const Array<std::uint32_t>& labels, nb::handle loan, nb::handle observer) {
    const cluster::Partition partition(labels.data(), labels.data() + labels.size());
    std::vector<std::uint32_t> rows;
    work(loan, observer, [&](const host::Job& job) {
      for (const cluster::Medoid& medoid : cluster::medoids(clusterer_.fitted(), partition, job)) {
        rows.push_back(medoid.row);
      }
    });
    return array_of(std::move(rows));
  }

  /// The page, and the figures by name.
  nb::tuple report(nb::handle settings, std::size_t clusters, nb::handle given,
                   const std::optional<std::vector<std::string>>& truth, nb::handle loan,
                   nb::handle observer) {
    const objects::Dataset dataset = described(given, truth);
    experiment::Request request{.file = "X",
                                .dataset = dataset,
                                .problem = problem(),
                                .method = choose_method(settings),
                                .cuts = {.automatic = clusters == cluster::auto_k},
                                .wants_medoids = true,
                                .wants_pictures = true};
    if (clusters != cluster::auto_k) {
      request.cuts.clusters = {static_cast<std::int64_t>(clusters)};
    }
    std::vector<report::Picture> pictures;
    std::string page;
    work(loan, observer, [&](const host::Job& job) {
      const experiment::Analysis analysis = experiment::analyse(request, clusterer_, job);
      pictures = report::analysis_pictures(analysis);
      page = report::analysis_page(analysis, pictures);
    });
    const nb::dict figures;
    for (const report::Picture& picture : pictures) {
      figures[picture.name.c_str()] = text_of(picture.svg);
    }
    return nb::make_tuple(text_of(page), figures);
  }

  nb::dict findings() { return findings_as_dict(clusterer_.fitted().findings()); }

  void adopt(const nb::dict& stored, nb::handle observer) {
    cluster::Findings findings = findings_from_dict(stored, objects_.count);
    work(nb::none(), observer,
         [&](const host::Job& job) { clusterer_.fitted().adopt(std::move(findings), job); });
  }

 private:
  const cluster::Problem& problem() { return clusterer_.fitted().problem(); }

  host::Configured choose_metric(nb::handle metric) {
    if (metric.attr("function").is_none()) {
      if (metric.attr("name").is_none()) {
        return host::Configured(
            registry_.get(host::PluginKind::metric, cluster::default_metric(objects_.kind)),
            nb::cast<host::Arguments>(metric.attr("arguments")));
      }
      const host::Spec spec = spec_of(metric);
      return host::Configured(metric_named(registry_, spec.name), spec.arguments);
    }
    const bool triangle_inequality = nb::cast<bool>(metric.attr("triangle_inequality"));
    const nb::object compiled = metric.attr("compiled");
    function_ = compiled.is_none()
                    ? interpreted_metric(loan_, triangle_inequality)
                    : compiled_metric(nb::cast<std::uintptr_t>(compiled.attr("address")),
                                      nb::cast<std::string>(compiled.attr("operands")),
                                      triangle_inequality);
    return host::Configured(function_);
  }

  cluster::Method choose_method(nb::handle method) const {
    return cluster::choose_method(registry_, spec_of(method),
                                  nb::cast<host::Arguments>(method.attr("tree_settings")));
  }

  objects::Dataset described(nb::handle given,
                             const std::optional<std::vector<std::string>>& truth) const {
    objects::Dataset dataset{objects_};
    dataset.objects.ids = nb::cast<std::vector<std::string>>(given.attr("names")());
    dataset.columns = nb::cast<std::vector<std::string>>(given.attr("columns"));
    dataset.description = nb::cast<std::string>(given.attr("describe")());
    if (truth) {
      objects::LabelCollector labels;
      for (const std::string& label : *truth) {
        labels.add(label);
      }
      dataset.truth = labels.take();
    }
    return dataset;
  }

  /// `loan` is None, or a Python function and a list of the objects that it compares.
  void work(nb::handle loan, nb::handle observer,
            const std::function<void(const host::Job&)>& task) {
    const bool is_python = !loan.is_none() && nb::cast<unsigned>(observer.attr("threads")) == 1;
    loan_ = loan.is_none() ? Loan() : Loan{nb::object(loan[0]), nb::object(loan[1])};
    supervise(observer, is_python ? Place::here : Place::beside, [&](Shift& shift) {
      loan_.shift = &shift;
      task(shift.job());
    });
  }

  host::Registry registry_;
  objects::Objects objects_;
  Loan loan_;
  host::Plugin function_;
  cluster::Clusterer clusterer_;
};

}  // namespace

void bind_engine(nb::module_& module) {
  const auto any = nb::arg();
  const auto or_none = nb::arg().none();
  module.attr("findings_format") = cluster::Findings::format;
  nb::class_<Engine>(module, "Engine")
      .def(nb::init<nb::handle, nb::handle, std::uint64_t, const Paths&, nb::handle>())
      .def_prop_ro("kind", &Engine::kind)
      .def("is_hierarchical", &Engine::is_hierarchical)
      .def("run", &Engine::run, any, or_none, or_none, any)
      .def("assign", &Engine::assign, any, any, or_none, any)
      .def("medoids", &Engine::medoids, any, or_none, any)
      .def("report", &Engine::report, any, any, any, or_none, or_none, any)
      .def("findings", &Engine::findings)
      .def("adopt", &Engine::adopt);
}

}  // namespace genielab::python
