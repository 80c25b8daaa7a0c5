#pragma once

#include <string_view>

namespace genielab::report {

/// Tables and wide figures scroll sideways by themselves, so that the page never has to. On a phone
/// they fade at the edge, which shows that there is more.
inline constexpr std::string_view page_style = R"css(
:root { color-scheme: light; }
body { max-width: 1040px; margin: 0 auto; padding: 24px 16px 48px; color: #222; background: #fff;
  font: 15px/1.5 system-ui, Helvetica, Arial, sans-serif; }
h1, h2, h3, p, dd, summary, figcaption { overflow-wrap: anywhere; }
h1 { margin: 0 0 8px; font-size: 26px; line-height: 1.25; }
h2 { margin: 36px 0 12px; padding-top: 12px; border-top: 1px solid #ccc; font-size: 20px; }
h3, summary { margin: 20px 0 8px; font-size: 15px; font-weight: 600; }
summary { cursor: pointer; }
p { margin: 8px 0; max-width: 52em; }
.alert { padding: 6px 12px; border-left: 4px solid #d55e00; background: #fdf1e7; }
.note { max-width: 64em; margin: 6px 0; color: #555; font-size: 13px; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 2px 16px; margin: 12px 0; }
dt { color: #555; }
dd { margin: 0; }
.scroll { overflow-x: auto; }
table { border-collapse: separate; border-spacing: 0; font-size: 14px;
  font-variant-numeric: tabular-nums; }
th, td { padding: 4px 10px; border-bottom: 1px solid #e4e4e4; text-align: left;
  vertical-align: top; white-space: nowrap; }
thead th { border-bottom: 1px solid #222; vertical-align: bottom; white-space: normal; }
tbody th { font-weight: 400; }
tr > :first-child { position: sticky; left: 0; padding-left: 0; background: #fff; }
.rule > * { border-top: 1px solid #222; }
.number { text-align: right; }
tbody .long { min-width: 10em; white-space: normal; overflow-wrap: anywhere; }
td small { display: block; color: #333; font-size: 11px; line-height: 1.3; }
td small.alarming { padding: 0 3px; color: #fff; background: #a33a00; font-weight: 600; }
.figures { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 0 32px; }
figure { margin: 0; break-inside: avoid; }
figure.wide { grid-column: 1 / -1; }
figure svg { display: block; width: 100%; height: auto; }
@media screen and (max-width: 760px) {
  .figures { grid-template-columns: minmax(0, 1fr); }
  figure svg { max-width: 520px; }
  figure.wide svg { min-width: 720px; padding-right: 16px; }
  table { padding-right: 16px; }
  :not(figure) > .scroll, figure.wide > .scroll { margin-right: -16px;
    mask-image: linear-gradient(to left, transparent, #000 16px); }
}
@media print {
  * { print-color-adjust: exact; }
  .scroll { overflow: visible; }
  table { font-size: 10px; }
  th, td { padding: 2px 4px; }
  td small { font-size: 8px; }
}
)css";

}  // namespace genielab::report
