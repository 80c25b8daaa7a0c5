#include "metrics/hamming/ignoring.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <bit>
#include <bitset>
#include <cmath>
#include <string>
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
  double number = std::nan("");
  const char* const end = text.data() + text.size();
  if (fast_float::from_chars(text.data(), end, number).ptr != end || !std::isfinite(number)) {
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

bool any_object_has(Objects objects, double value) {
  const auto has = [&](const auto& object) {
    return std::find(object.begin(), object.end(), value) != object.end();
  };
  for (Rank rank = 0; rank < objects.count(); ++rank) {
    if (objects.kind() == Vector::kind ? objects.visit_vector(rank, has)
                                       : has(objects.get<Sequence>(rank))) {
      return true;
    }
  }
  return false;
}

/// Clean sequences may well lack the ignored letters, but digits were probably meant as a number.
void check_digits(const std::string& text, Objects objects, Services services) {
  const auto occurs = [&](char digit) { return any_object_has(objects, digit); };
  if (text.find_first_not_of("0123456789") == std::string::npos &&
      std::none_of(text.begin(), text.end(), occurs)) {
    services.log("no sequence has a character of ignore=" + text +
                 "; to ignore a number, use `input=vectors`");
  }
}

}  // namespace

std::vector<double> ignored_values(const std::string& text, Objects objects, Services services) {
  if (text.empty()) {
    return {};
  }
  if (objects.kind() == Vector::kind) {
    const double number = number_in(text);
    if (!any_object_has(objects, number)) {
      services.log("no value is " + text + ", so nothing is ignored");
    }
    return {number};
  }
  check_digits(text, objects, services);
  check_case(text, objects, services);
  return code_points(text);
}

}  // namespace genielab::hamming
