// Bytes a second through the readers, from memory. The argument is the number of columns.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "io/read.hpp"
#include "objects/generators.hpp"

namespace genielab::io {
namespace {

Objects blobs_to_read(std::int64_t values, std::int64_t columns) {
  return objects::find_generator("blobs")
      .generate({{"n", values / columns}, {"d", columns}}, 0)
      .objects;
}

void time_reading(benchmark::State& state, const std::string& bytes,
                  const ReadOptions& options = {}) {
  for ([[maybe_unused]] auto step : state) {
    benchmark::DoNotOptimize(parse_dataset(bytes, "bench", options));
  }
  state.SetBytesProcessed(state.iterations() * bytes.size());
}

/// `row_format` starts each row, given its number.
void read_numeric_text(benchmark::State& state, const char* number_format, char delimiter,
                       const char* row_format) {
  const Objects blobs = blobs_to_read(4'000'000, state.range(0));
  std::string text;
  for (std::size_t row = 0; row < blobs.count; ++row) {
    text += fmt::format(fmt::runtime(row_format), row);
    for (const double value : blobs.values_of(row)) {
      text += fmt::format(fmt::runtime(number_format), value) + delimiter;
    }
    text.back() = '\n';
  }
  if (delimiter == ';') {
    std::replace(text.begin(), text.end(), '.', ',');
  }
  time_reading(state, text);
}

void read_npy_array(benchmark::State& state) {
  const Objects blobs = blobs_to_read(20'000'000, state.range(0));
  const std::string header =
      fmt::format("{{'descr': '<f8', 'fortran_order': False, 'shape': ({}, {})}}\n", blobs.count,
                  blobs.dimension);
  std::string file = std::string("\x93NUMPY\1") + '\0' + static_cast<char>(header.size()) + '\0';
  file += header;
  file.append(reinterpret_cast<const char*>(blobs.values.data()),
              blobs.values.size() * sizeof(double));
  time_reading(state, file);
}

void read_fasta_records(benchmark::State& state) {
  const Objects dna = objects::find_generator("dna").generate({{"n", 50'000.0}}, 0).objects;
  std::string text;
  for (std::size_t row = 0; row < dna.count; ++row) {
    text += fmt::format(">read{}\n", row);
    text.append(dna.symbols_of(row).begin(), dna.symbols_of(row).end()) += '\n';
  }
  time_reading(state, text);
}

void narrow_and_wide(benchmark::internal::Benchmark* benchmark) {
  benchmark->Arg(2)->Arg(100)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(read_numeric_text, full_precision, "{}", ' ', "")->Apply(narrow_and_wide);
BENCHMARK_CAPTURE(read_numeric_text, csv_with_ids, "{:.4f}", ',', "\"row{}\",")
    ->Apply(narrow_and_wide);
BENCHMARK_CAPTURE(read_numeric_text, decimal_commas, "{:.2f}", ';', "")->Apply(narrow_and_wide);
BENCHMARK_CAPTURE(read_numeric_text, single_digits, "{:.0f}", ' ', "")->Apply(narrow_and_wide);
BENCHMARK(read_npy_array)->Arg(2)->Unit(benchmark::kMillisecond);
BENCHMARK(read_fasta_records)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace genielab::io
