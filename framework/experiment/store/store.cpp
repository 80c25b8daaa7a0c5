#include "experiment/store/store.hpp"

#include <fstream>
#include <sstream>

#include "experiment/json/json.hpp"
#include "io/output_file.hpp"
#include "io/sha256.hpp"

namespace genielab::experiment {
namespace {

std::string checksum_of(const std::string& key, const Node& record) {
  return io::sha256_of(key + to_json(record));
}

}  // namespace

std::filesystem::path Store::file_of(const std::string& key) const {
  return folder_ / "cells" / key.substr(0, 2) / (key + ".json");
}

std::optional<CellResult> Store::load(const std::string& key) const {
  const std::optional<std::string> text = read_bytes(file_of(key));
  if (!text) {
    return std::nullopt;
  }
  try {
    const Node stored = parse_json(*text, key);
    stored.at("format").integer(1, results_format);
    if (stored.at("checksum").text() != checksum_of(key, stored.at("result"))) {
      return std::nullopt;
    }
    return read_record(stored.at("result"));
  } catch (const InputError&) {
    return std::nullopt;
  }
}

void Store::save(const std::string& key, const CellResult& result) const {
  Node record = write_record(result);
  Node stored = Node::Members{{"format", results_format}, {"checksum", checksum_of(key, record)}};
  stored.set("result", std::move(record));
  const std::filesystem::path file = file_of(key);
  std::error_code reported_by_the_write;
  std::filesystem::create_directories(file.parent_path(), reported_by_the_write);
  // A file that a power cut spoils fails its checksum, and its cell runs again.
  io::write_file(file, to_json(stored, 2) + '\n', io::Durability::unsynced);
}

std::optional<std::string> read_bytes(const std::filesystem::path& file) {
  const std::ifstream stream(file, std::ios::binary);
  if (!stream) {
    return std::nullopt;
  }
  std::ostringstream bytes;
  bytes << stream.rdbuf();
  return std::move(bytes).str();
}

}  // namespace genielab::experiment
