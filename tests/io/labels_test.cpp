#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "reading.hpp"

namespace genielab::io {
namespace {

/// For three objects. Errors come without the folder.
std::string labels_of(std::string_view file, const std::vector<std::string>& ids = {}) {
  const Scratch scratch;
  Objects objects = objects::make_vectors({1, 2, 3}, 1);
  objects.ids = ids;
  return result_or_error([&] { return notation(read_labels(scratch.with("l", file), objects)); });
}

TEST_CASE("labels are numbers or text, one a line, under a header or none") {
  CHECK(labels_of("1\n0\n1\n") == "1 0 1");
  CHECK(labels_of(gzipped("1.000e+00\r\n-1.0\r\n1\r\n\r\n")) == "1 -1 1");
  CHECK(labels_of("1.1\n1.10\nNA\n") == "1.1 1.10 NA");
  CHECK(labels_of("Iris a\nIris b\nIris a\n") == "Iris a Iris b Iris a");
  CHECK(labels_of("a, b\nc\na, b\n") == "a, b c a, b");
  CHECK(labels_of("kind\nu\nv\nu\n") == "u v u");
  CHECK(labels_of("\"x\"\n1\n2\n2\n") == "1 2 2");
  CHECK(labels_of("noise\n1\n2\n") == "noise 1 2");
  CHECK(labels_of("1 2 1\n") == "1 2 1");
}

TEST_CASE("labels of the wrong length are refused") {
  CHECK(has(labels_of("1\n2\n"), "it has 2 labels but there are 3 objects"));
  CHECK(has(labels_of("0\n1\n2\n2\n"), "it has 4 labels"));
  CHECK(has(labels_of("u\nu\nv\nv\n"), "it has 4 labels"));
  CHECK(has(labels_of("label\n1\n2\n"), "it has 2 labels"));
  CHECK(has(labels_of(""), "no labels"));
  CHECK(has(labels_of("id,cluster\n"), "no labels"));
  CHECK(has(labels_of("id,cluster\n1,1\n2,\n3,1\n"), "l:3: "));
}

TEST_CASE("labels are matched by id where both sides have ids") {
  const std::vector<std::string> ids{"a", "=b", "c d"};
  CHECK(labels_of("id,cluster\nc d,3\na,1\n'=b,2\n", ids) == "1 2 3");
  CHECK(labels_of("c\tw\n=b\tv\na\tu\n", ids) == "u v w");
  CHECK(labels_of("who;x;class\nc d;0;w\n=b;0;v\na;0;u\n", ids) == "u v w");
  CHECK(labels_of("sep=;\nReport;\ncluster;id\nw;c d\nu;a\nv;=b\n", ids) == "u v w");
  CHECK(labels_of("\"x\"\n\"3\" \"w\"\n\"1\" \"u\"\n\"2\" \"v\"\n") == "u v w");
  CHECK(labels_of("x,y,species\n3,0,u\n1,0,v\n2,0,w\n") == "u v w");
  CHECK(labels_of("id,cluster\n3,w\n1,u\n2,v\n") == "u v w");
  CHECK(has(labels_of("id,cluster\na,1\n=b,2\ne,3\n", ids), "no label for the id \"c d\""));
  CHECK(has(labels_of("id,cluster\na,1\na,2\n=b,3\n", ids), "\"a\" has two labels"));
}

TEST_CASE("labels go by position where one side only counts its rows") {
  CHECK(labels_of(",0\n0,u\n1,v\n2,w\n") == "u v w");
  CHECK(labels_of("id,cluster\nz,u\ny,v\nx,w\n") == "u v w");
  CHECK(labels_of("\"\",\"x\"\n\"1\",7\n\"2\",8\n\"3\",9\n", {"a", "b", "c"}) == "7 8 9");
  CHECK(labels_of("id,cluster\n1,u\n2,v\n3,w\n", {"0", "1", "2"}) == "u v w");
}

TEST_CASE("a shuffled pandas index is matched with ids, and refused where there are none") {
  CHECK(labels_of(",kind\n2,w\n0,u\n1,v\n", {"0", "1", "2"}) == "u v w");
  CHECK(has(labels_of(",kind\n2,w\n0,u\n1,v\n"), "out of order"));
}

TEST_CASE("labels that are no file may be a column") {
  const Objects objects = objects::make_vectors({1}, 1);
  CHECK(has(result_or_error([&] { return notation(read_labels("Species", objects)); }),
            "--truth-column"));
}

TEST_CASE("a pair of label files comes in the order of the first") {
  const Scratch scratch;
  const auto pair_of = [&](std::string_view first, std::string_view second) {
    const auto [a, b] = read_label_pair(scratch.with("a", first), scratch.with("b", second));
    return notation(a) + "|" + notation(b);
  };
  CHECK(pair_of("id,cluster\nx,1\ny,2\n", "id,label\ny,v\nx,u\n") == "1 2|u v");
  CHECK(pair_of("id,cluster\n2,1\n1,2\n", "u\nv\n") == "1 2|v u");
  CHECK(pair_of("kind\nu\nu\n", "1\n2\n") == "u u|1 2");
  CHECK(pair_of("species\nu\nu\n", "guess\nv\nv\n") == "u u|v v");
  CHECK_THROWS_AS(pair_of("1\n2\n3\n", "1\n2\n"), InputError);
}

TEST_CASE("a noise label is found however its number is written") {
  const Labels labels = objects::make_labels(std::vector<std::uint32_t>{5, 0, 5});
  CHECK(labels.find("0.0") == 1);
  CHECK(labels.find("5") == 0);
  CHECK_FALSE(labels.find("1"));
}

}  // namespace
}  // namespace genielab::io
