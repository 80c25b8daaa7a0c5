#include "metrics/hamming/ignoring.hpp"

#include <algorithm>
#include <bit>
#include <bitset>
#include <charconv>
#include <cmath>
#include <string>
#include <system_error>
#include <vector>

namespace genielab::hamming {
namespace {

/// Of UTF-8, in which all text reaches a plugin.
std::vector<double> code_points(const std::string& text) {
  std::vector<double> points;
  for (const unsigned char byte : text) {
    const int marks = std::countl_one(byte);
    const unsigned bits = byte & (0x7FU >> marks);
    if (marks == 1 && !points.empty()) {
      points.back() = points.back() * 64 + bits;
    } else {
      points.push_back(bits);
    }
  }
  return points;
}

double number_in(const std::string& text) {
  double number = 0;
  const char* const end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, number);
  if (parsed.ec != std::errc() || parsed.ptr != end || !std::isfinite(number)) {
    throw bad_input("the objects are vectors, so ignore must be one number, not \"" + text + '"');
  }
  return number;
}

/// Readers may have put the sequences in upper case. Ranks are a random order, so the first few
/// objects are a sample.
void check_case(const std::string& text, Objects objects, Services services) {
  std::bitset<128> occurs;
  for (Rank rank = 0; rank < std::min<Rank>(objects.count(), 100); ++rank) {
    for (const std::uint32_t symbol : objects.get<Sequence>(rank)) {
      occurs[symbol < occurs.size() ? symbol : 0] = true;
    }
  }
  for (const char letter : text) {
    const char other = static_cast<char>(letter ^ ('a' ^ 'A'));
    const bool is_letter = std::min(letter, other) >= 'A' && std::min(letter, other) <= 'Z';
    if (is_letter && !occurs[letter] && occurs[other] && text.find(other) == std::string::npos) {
      std::string message = "ignore has ";
      services.log(message.append(1, letter).append(", but the sequences have ").append(1, other));
    }
  }
}

}  // namespace

std::vector<double> ignored_values(const std::string& text, Objects objects, Services services) {
  if (text.empty()) {
    return {};
  }
  if (objects.kind() == Vector::kind) {
    return {number_in(text)};
  }
  check_case(text, objects, services);
  return code_points(text);
}

}  // namespace genielab::hamming
