#include "objects/errors.hpp"

#include <algorithm>

namespace genielab::objects {
namespace {

bool is_setting(std::string_view name) {
  constexpr std::string_view settings[] = {"columns",  "inequity",   "input", "k",
                                           "method",   "metric",     "mst",   "mutual_reachability",
                                           "outliers", "plugin_dir", "seed",  "standardize",
                                           "threshold"};
  return std::find(std::begin(settings), std::end(settings), name) != std::end(settings);
}

}  // namespace

std::string respell(std::string_view message, const Speller& spell) {
  constexpr auto none = std::string_view::npos;
  std::string spelled;
  for (std::size_t open = message.find_first_of("`\""); open != none;
       open = message.find_first_of("`\"")) {
    const std::size_t close = message.find(message[open], open + 1);
    if (close == none) {
      spelled += message.substr(0, open + 1);
      message.remove_prefix(open + 1);
      continue;
    }
    const std::string_view inside = message.substr(open + 1, close - open - 1);
    const std::string_view name = inside.substr(0, inside.find('='));
    if (message[open] == '`' && is_setting(name)) {
      spelled += message.substr(0, open);
      spelled += spell(name, inside.substr(std::min(name.size() + 1, inside.size())));
    } else {
      spelled += message.substr(0, close + 1);
    }
    message.remove_prefix(close + 1);
  }
  return spelled += message;
}

}  // namespace genielab::objects
