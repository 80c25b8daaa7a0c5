// Results that are kept for later, with their bills.
#pragma once

#include <algorithm>
#include <cstddef>
#include <list>
#include <map>
#include <memory>
#include <string>

#include "cluster/ledger.hpp"

namespace genielab::cluster {

/// Keeps the few that were used last, so that a long sweep of settings stays in linear memory.
template <class Result>
class Shelf {
 public:
  Shelf(Ledger& ledger, std::string name, std::size_t capacity)
      : ledger_(ledger), name_(std::move(name)), capacity_(capacity) {}

  /// The result under that key, from `make` if it is not there. Either way the ledger is charged.
  template <class Make>
  std::shared_ptr<Result> get(const std::string& key, Make make) {
    const auto found = std::find_if(entries_.begin(), entries_.end(),
                                    [&](const Entry& entry) { return entry.key == key; });
    if (found != entries_.end()) {
      entries_.splice(entries_.begin(), entries_, found);
      ledger_.charge(found->bill);
      return found->result;
    }
    Entry entry{key};
    entry.bill = ledger_.measure(
        name_ + " " + key, [&] { entry.result = std::shared_ptr<Result>(new Result(make())); });
    entries_.push_front(std::move(entry));
    entries_.resize(std::min(entries_.size(), capacity_));
    return entries_.front().result;
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (const Entry& entry : entries_) {
      visit(*entry.result);
    }
  }

  /// Copies of all, by their keys.
  auto contents() const {
    std::map<std::string, std::remove_const_t<Result>> all;
    for (const Entry& entry : entries_) {
      all.emplace(entry.key, *entry.result);
    }
    return all;
  }

 private:
  struct Entry {
    std::string key;
    std::shared_ptr<Result> result;
    Bill bill;
  };

  Ledger& ledger_;
  std::string name_;
  std::size_t capacity_;
  std::list<Entry> entries_;
};

}  // namespace genielab::cluster
