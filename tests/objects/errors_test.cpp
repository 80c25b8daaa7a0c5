#include "objects/errors.hpp"

#include <doctest/doctest.h>

namespace genielab::objects {
namespace {

std::string as_keywords(std::string_view message) {
  return respell(message, [](std::string_view setting, std::string_view value) {
    return "<" + std::string(setting) + ":" + std::string(value) + ">";
  });
}

TEST_CASE("a client respells settings, with their values") {
  CHECK_EQ(as_keywords("choose `mst` or `input=series`."), "choose <mst:> or <input:series>.");
}

TEST_CASE("other words in backticks, the user's text and stray marks stay as they are") {
  for (const char* text : {"`bind` failed", "object \"`mst`\" is odd", "a ` and a \" alone", ""}) {
    CHECK_EQ(as_keywords(text), text);
  }
  CHECK_EQ(as_keywords("a 5\" disk; set `k`"), "a 5\" disk; set <k:>");
}

}  // namespace
}  // namespace genielab::objects
