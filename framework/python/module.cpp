#include <fmt/format.h>

#include <algorithm>

#include "host/installation.hpp"
#include "host/job.hpp"
#include "objects/errors.hpp"
#include "objects/machine.hpp"
#include "objects/memory.hpp"
#include "python/bindings.hpp"

namespace genielab::python {
namespace {

std::string as_keyword(std::string_view setting, std::string_view value) {
  const std::string_view name = setting == "k"            ? "n_clusters"
                                : setting == "seed"       ? "random_state"
                                : setting == "plugin_dir" ? "plugin_dirs"
                                                          : setting;
  if (value.empty()) {
    return std::string(name);
  }
  const bool is_number = value.find_first_not_of("0123456789.") == std::string_view::npos;
  const char* const quote = value.find('"') != std::string_view::npos ? "'" : "\"";
  return fmt::format("{0}={1}{2}{1}", name, is_number ? "" : quote, value);
}

void translate(const std::exception_ptr& thrown, void* /*payload*/) {
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    PyErr_SetObject(PyExc_ValueError, message_of(error.what()).ptr());
  } catch (const Failure& error) {
    PyErr_SetObject(PyExc_RuntimeError, message_of(error.what()).ptr());
  } catch (const std::bad_alloc& error) {
    PyErr_SetString(PyExc_MemoryError, ("the work " + objects::shortfall_text(error)).c_str());
  }
}

}  // namespace

nb::str text_of(std::string_view text) {
  PyObject* decoded = PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace");
  if (decoded == nullptr) {
    throw nb::python_error();
  }
  return nb::steal<nb::str>(decoded);
}

nb::list texts_of(std::span<const std::string> texts) {
  nb::list list;
  for (const std::string& text : texts) {
    list.append(text_of(text));
  }
  return list;
}

nb::str message_of(std::string_view message) {
  return text_of(objects::respell(message, as_keyword));
}

host::Registry load_registry(const Paths& plugin_dirs, nb::handle observer) {
  host::Registry registry(host::plugin_search_path(plugin_dirs));
  for (const std::string& warning : registry.warnings(plugin_dirs)) {
    observer.attr("warn")(message_of(warning));
  }
  return registry;
}

}  // namespace genielab::python

NB_MODULE(_core, module) {  // NOLINT: the macro's code is nanobind's
  using namespace genielab;
  // A fitted estimator in a global variable may well outlive the module.
  nanobind::set_leak_warnings(false);
  nanobind::register_exception_translator(python::translate);

  module.attr("version") = python::text_of(host::version());
  module.attr("thread_limit") = host::ThreadPool::thread_limit;
  module.def("usable_processors", [] { return objects::usable_processors(); });
  module.def("memory_budget", host::default_memory_budget);
  python::bind_engine(module);
  python::bind_files(module);
  python::bind_partitions(module);
  python::bind_square_matrix(module);
}
