#include "report/page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "report/escape.hpp"
#include "report/page_style.hpp"

namespace genielab::report {
namespace {

constexpr std::size_t longest_unwrapped_text = 28;

std::string html_element(std::string_view tag, std::string_view text,
                         std::string_view attributes = {}) {
  return fmt::format("<{0}{1}>{2}</{0}>\n", tag, attributes, escape_markup(text));
}

std::string_view cell_class(std::string_view text, bool numeric) {
  if (text_width(text) > longest_unwrapped_text) {
    return numeric ? R"( class="number long")" : R"( class="long")";
  }
  return numeric ? R"( class="number")" : "";
}

/// One hue that only darkens, and stays light enough for dark text.
std::string heat_colour(double heat) {
  const auto channel = [&](double deepest) {
    return std::lround(std::lerp(255.0, deepest, std::clamp(heat, 0.0, 1.0)));
  };
  return fmt::format("#{:02x}{:02x}{:02x}", channel(0x74), channel(0xb9), channel(0xe6));
}

std::string cell_as_html(const TableCell& cell, bool numeric, const CellDetail& detail) {
  std::string html = fmt::format("<td{}", cell_class(cell.text, numeric));
  if (detail.heat > 0) {
    html += fmt::format(R"( style="background:{}")", heat_colour(detail.heat));
  }
  if (!detail.tooltip.empty()) {
    html += fmt::format(R"( title="{}")", escape_markup(detail.tooltip));
  }
  const std::string text = escape_markup(cell.text);
  html += cell.best ? fmt::format("><strong>{}</strong>", text) : ">" + text;
  for (const CellDetail::Line& line : detail.lines) {
    html += html_element("small", line.text, line.alarming ? R"( class="alarming")" : "");
  }
  return html + "</td>";
}

std::string heading_as_html(std::string_view text, std::string_view scope, bool numeric = false) {
  return fmt::format(R"(<th scope="{}"{}>{}</th>)", scope, cell_class(text, numeric),
                     escape_markup(text));
}

}  // namespace

void Page::section(std::string_view heading) { body_ += html_element("h2", heading); }

void Page::paragraph(std::string_view text) {
  body_ += text.empty() ? "" : html_element("p", text);
}

void Page::alert(std::string_view text) { body_ += html_element("p", text, R"( class="alert")"); }

void Page::facts(std::span<const Fact> facts) {
  body_ += "<dl>\n";
  for (const Fact& fact : facts) {
    body_ += html_element("dt", fact.name) + html_element("dd", fact.value);
  }
  body_ += "</dl>\n";
}

void Page::table(const Table& table, const CellDetails& details) {
  if (!table.rows.empty()) {
    body_ += html_element("h3", table.title);
    table_body(table, details);
  }
}

void Page::folded_table(const Table& table) {
  if (!table.rows.empty()) {
    body_ += "<details>" + html_element("summary", table.title);
    table_body(table, {});
    body_ += "</details>\n";
  }
}

void Page::table_body(const Table& table, const CellDetails& details) {
  const std::vector<bool> numeric = numeric_columns(table);
  body_ += "<div class=\"scroll\"><table>\n<thead><tr>" + heading_as_html(table.corner, "col");
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    body_ += heading_as_html(table.columns[column], "col", numeric[column]);
  }
  body_ += "</tr></thead>\n<tbody>\n";
  for (std::size_t index = 0; index < table.rows.size(); ++index) {
    const TableRow& row = table.rows[index];
    body_ += row.starts_section ? R"(<tr class="rule">)" : "<tr>";
    body_ += heading_as_html(row.name, "row");
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      body_ += cell_as_html(row.cells[column], numeric[column],
                            details ? details(index, column) : CellDetail{});
    }
    body_ += "</tr>\n";
  }
  body_ += "</tbody></table></div>\n";
  for (const std::string& note : table.notes) {
    body_ += html_element("p", note, R"( class="note")");
  }
}

void Page::pictures(std::span<const Picture> pictures) {
  body_ += "<div class=\"figures\">\n";
  for (const Picture& picture : pictures) {
    body_ += picture.wide ? R"(<figure class="wide">)" : "<figure>";
    body_ += html_element("h3", picture.title);
    body_ += fmt::format("<div class=\"scroll\">{}</div>\n", picture.svg);
    if (!picture.caption.empty()) {
      body_ += html_element("figcaption", picture.caption, R"( class="note")");
    }
    body_ += "</figure>\n";
  }
  body_ += "</div>\n";
}

std::string Page::finish() const {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{0}</title>
<style>{1}</style>
</head>
<body>
<h1>{0}</h1>
{2}</body>
</html>
)",
                     escape_markup(title_), page_style, body_);
}

}  // namespace genielab::report
