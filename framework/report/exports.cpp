#include "report/exports.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "cluster/scores.hpp"

namespace genielab::report {
namespace {

template <class Number>
void append_number(std::string& out, Number number) {
  char digits[32];
  out.append(digits, std::to_chars(digits, digits + sizeof digits, number).ptr - digits);
}

/// Each number with a comma before it.
template <class... Numbers>
void append_fields(std::string& out, Numbers... numbers) {
  ((out += ',', append_number(out, numbers)), ...);
}

}  // namespace

/// Formats some blocks of lines in parallel, writes them in order, and goes on to the next ones.
template <class AppendLine>
void Exporter::write_lines(io::OutputFile& file, std::size_t count, AppendLine append_line) const {
  constexpr std::size_t block = 16384;
  std::vector<std::string> texts(std::min(2 * pool_.threads(), 16U));
  for (std::size_t start = 0; start < count; start += block * texts.size()) {
    pool_.for_each(texts.size(), [&](std::size_t i, unsigned) {
      std::string text = std::move(texts[i]);  // neighbours in `texts` share a cache line
      text.clear();
      const std::size_t end = std::min(count, start + (i + 1) * block);
      for (std::size_t line = start + i * block; line < end; ++line) {
        append_line(text, line);
        text += '\n';
      }
      texts[i] = std::move(text);
    });
    for (const std::string& text : texts) {
      file.write(text);
    }
  }
}

void Exporter::append_id(std::string& out, std::size_t row) const {
  const std::vector<std::string>& ids = analysis_.request.dataset.objects.ids;
  if (ids.empty()) {
    append_number(out, static_cast<std::uint32_t>(row + 1));
  } else {
    io::append_csv_field(out, ids[row], formulas_);
  }
}

void Exporter::labels(io::OutputFile& file) const {
  const std::vector<experiment::Cut>& cuts = analysis_.cuts;
  file.write("id");
  for (const experiment::Cut& cut : cuts) {
    file.write(cuts.size() == 1 ? ",cluster" : fmt::format(",k{}", cut.clusters));
  }
  file.write("\n");
  write_lines(file, cuts.front().partition.size(), [&](std::string& out, std::size_t row) {
    append_id(out, row);
    for (const experiment::Cut& cut : cuts) {
      append_fields(out, cut.partition[row] + 1);  // Noise wraps around to 0.
    }
  });
}

void Exporter::suggestions(io::OutputFile& file) const {
  const bool scored = analysis_.request.dataset.truth.has_value();
  file.write("k,evidence,silhouette,gap");
  for (const cluster::Score& score : cluster::all_scores()) {
    file.write(scored ? fmt::format(",{}", score.name) : "");
  }
  file.write("\n");
  write_lines(file, analysis_.suggestions.size(), [&](std::string& out, std::size_t i) {
    const cluster::Suggestion& suggestion = analysis_.suggestions[i];
    out += fmt::format("{},{}", suggestion.clusters, suggestion.evidence);
    append_fields(out, suggestion.silhouette, suggestion.gap);
    if (scored) {
      for (const double score : analysis_.cuts[i].scores) {
        append_fields(out, score);
      }
    }
  });
}

void Exporter::summary(io::OutputFile& file) const {
  file.write("k,cluster,size,representative,mean_distance,max_distance\n");
  for (const experiment::Cut& cut : analysis_.cuts) {
    const std::vector<std::uint64_t> sizes = cluster::cluster_sizes(cut.partition);
    if (const std::size_t noise = cluster::noise_count(cut.partition); noise > 0) {
      file.write(fmt::format("{},0,{},,,\n", cut.clusters, noise));
    }
    write_lines(file, sizes.size(), [&](std::string& out, std::size_t label) {
      const cluster::Medoid& medoid = cut.medoids[label];
      append_number(out, cut.clusters);
      append_fields(out, label + 1, sizes[label]);
      out += ',';
      append_id(out, medoid.row);
      append_fields(out, medoid.mean_distance, medoid.max_distance);
    });
  }
}

void Exporter::linkage(io::OutputFile& file) const {
  const std::vector<cluster::Link> links = cluster::links(*analysis_.clustering.hierarchy);
  const std::vector<double> heights = cluster::rising_heights(*analysis_.clustering.hierarchy);
  write_lines(file, links.size(), [&](std::string& out, std::size_t i) {
    append_number(out, links[i].left);
    append_fields(out, links[i].right, heights[i], links[i].size);
  });
}

void Exporter::edges(io::OutputFile& file) const {
  const std::vector<Edge> edges = analysis_.clustering.tree->by_rows();
  file.write("from,to,distance\n");
  write_lines(file, edges.size(), [&](std::string& out, std::size_t i) {
    append_id(out, edges[i].from);
    out += ',';
    append_id(out, edges[i].to);
    append_fields(out, edges[i].distance);
  });
}

std::string scores_as_csv(std::span<const double> scores) {
  std::string text = "score,value\n";
  for (std::size_t i = 0; i < scores.size(); ++i) {
    text += fmt::format("{},{}\n", cluster::all_scores()[i].name, scores[i]);
  }
  return text;
}

std::string picks_as_text(const objects::Arguments& picked) {
  std::string text;
  for (const auto& [setting, value] : picked) {
    text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", setting, objects::plain_text(value));
  }
  return text;
}

std::string scores_as_text(std::span<const double> scores) {
  std::string text;
  for (std::size_t i = 0; i < scores.size(); ++i) {
    text += fmt::format("{}{} {:.4f}", i > 0 ? ", " : "", cluster::all_scores()[i].name, scores[i]);
  }
  return text;
}

}  // namespace genielab::report
