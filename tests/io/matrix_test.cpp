#include <initializer_list>
#include <string>

#include "reading.hpp"

namespace genielab::io {
namespace {

const ReadOptions as_matrix{.input = "matrix"};

void check_matrices(const std::string& expected, std::initializer_list<std::string> files) {
  for (const std::string& file : files) {
    check_readings({{file, expected, as_matrix}, {file, expected, {.accepted = GENIELAB_MATRIX}}});
  }
}

TEST_CASE("square, triangular and condensed text give the same matrix") {
  check_matrices("matrix 1.5 2 3",
                 {"0 1.5 2\n1.5 0 3\n2 3 0\n", "Road miles in 2024\n0;1,5;2;\n1,5;0;3;\n2;3;0;\n",
                  "0\n1.5 0\n2 3 0\n", "0,,\n1.5,0,\n2,3,0\n", "0,1.5,2\n,0,3\n,,0\n", "1.5 2 3\n",
                  "1.5\n2\n3\n", "distance\n1.5\n2\n3\n", "1.5,2,3"});
  check_readings({{"1.5 2\n3\n", "matrix 1.5 2 3", {.format = "condensed"}}});
  check_matrices("matrix 0 1 1", {"0 0 1\n0 0 1\n1 1 0\n"});
  check_matrices("matrix inf", {"0 inf\nInf 0\n"});
  check_matrices("matrix ", {"0\n"});
  check_matrices("matrix 5", {"5\n"});
}

TEST_CASE("the names of a matrix may be above it, beside it or both, and may be numbers") {
  check_matrices("matrix a b c:1 2 3",
                 {",a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0\n", "a b c\na 0 1 2\nb 1 0 3\nc 2 3 0\n",
                  "Title\ntown,a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0\n", "a,b,c\n0,1,2\n1,0,3\n2,3,0\n",
                  "a 0 1 2\nb 1 0 3\nc 2 3 0\n", ",a,b,c\na,0,,\nb,1,0,\nc,2,3,0\n"});
  check_matrices(
      "matrix 0 1 2:4 5 6",
      {",0,1,2\n0,0,4,5\n1,4,0,6\n2,5,6,0\n", "0,1,2\n0,4,5\n4,0,6\n5,6,0\n",
       "\"0\" \"1\" \"2\"\n\"0\" 0 4 5\n\"1\" 4 0 6\n\"2\" 5 6 0\n", "0 0 4 5\n1 4 0 6\n2 5 6 0\n",
       "id,0,1,2\n0,0,4,5\n1,4,0,6\n2,5,6,0\n", "X0,X1,X2\n0,0,4,5\n1,4,0,6\n2,5,6,0\n"});
}

TEST_CASE("a triangle may have numbers for names, and NA in the unused half") {
  check_matrices(
      "matrix 1 2 3:1 2 3",
      {",1,2,3\n1,0,,\n2,1,0,\n3,2,3,0\n", ",1,2,3\n1,0,NA,NA\n2,1,0,NA\n3,2,3,0\n",
       "1 2 3\n1 0 NA NA\n2 1 0 NA\n3 2 3 0\n", ",1,2,3\n1,0,1,2\n2,NA,0,3\n3,NA,NA,0\n"});
  check_matrices("matrix 1 2 3", {"0 nan nan\n1 0 nan\n2 3 0\n", "0 1 2\nNA 0 3\nNA NA 0\n"});
  check_readings({{"0 NA NA\nNA 0 NA\n2 3 0\n", "error: f:2: column 1 is \"NA\"", as_matrix}});
}

TEST_CASE("PHYLIP may be square or lower-triangular, wrapped, and strict about names or not") {
  check_matrices(
      "matrix a b c:1 2 3",
      {"  3\na 0 1 2\nb 1 0 3\nc 2 3 0\n", "3\na\nb 1\nc 2 3\n", "3\na 0\nb 1 0\nc 2 3 0\n",
       "3\na 0 1\n 2\nb 1 0\n 3\nc 2 3\n0\n", "3\na\nb 1\nc 2\n 3\n",
       "3\na\n0 1 2\nb\n1 0 3\nc\n2 3 0\n", "3\na 0\n1 2\nb 1\n0 3\nc 2\n3 0\n"});
  check_matrices("matrix 7 8 9:1 2 3", {"3\n7\n8 1\n9 2 3\n", "3\n7 0 1 2\n8 1 0 3\n9 2 3 0\n"});
  check_matrices("matrix Taxon 1 Chimpanzee:0.5",
                 {"2\nTaxon 1   0 0.5\nChimpanzee0.5 0\n", "2\nTaxon 1\nChimpanzee0.5\n"});
  check_readings({
      {"2\na 0 1\nb 1 0\n", "matrix a b:1"},
      {"3\na 0 1 2\nb 1 0 3\n\n", "error: f:4: the file ends after 2 of the 3", as_matrix},
      {"3\na 0 1 2\nb 1 0\nc 2 3 0\n", "error: f:4: \"b\" should have 3 distances", as_matrix},
      {"2\na 0 1\nb 1 0\n2\n", "error: f:4: there is more", as_matrix},
      {"4000000000\na 0 1\n", "error: f:1: the file is too short", as_matrix},
  });
}

TEST_CASE("either triangle reads the same, with or without its diagonal") {
  check_matrices("matrix a b c:1 2 3",
                 {"3\na 1 2\nb 3\nc\n", "  a b\nb 1\nc 2 3\n", "3\na 0 1 2\nb 0 3\nc 0\n",
                  "a 0 1 2\nb 0 3\nc 0\n", ",a,b,c\na,,,\nb,1,,\nc,2,3,\n", "a\nb,1\nc,2,3\n",
                  ",a,b,c\na,,1,2\nb,,,3\nc,,,\n", ",a,b,c\na,NA,1,2\nb,1,NA,3\nc,2,3,NA\n"});
  check_matrices("matrix 1 2 3", {"1.0\n2 3\n", "0,1,2\n0,0,3\n0,0,0\n", "0 0 0\n1 0 0\n2 3 0\n"});
  const std::string by_rows = "1 5 4 9 8 4";
  check_readings({
      {"3\nthe first of them\nthe second one\t1\nand the third\t2\t3\n",
       "matrix the first of them the second one and the third:1 2 3"},
      {",a,b,c\na,0\nb,1,0\nc,2,3,0\n", "matrix a b c:1 2 3"},
      {"0,1,2\n0,0,3\n0,0,0\n", "vectors 0 1 2|0 0 3|0 0 0", {}, "--input matrix"},
      {by_rows, "matrix 1 5 9 4 8 4", {.format = "condensed-lower"}},
      {by_rows, "matrix 1 5 4 9 8 4", as_matrix, "--format condensed-lower"},
      {by_rows, "matrix 1 5 4 9 8 4", {.format = "condensed"}},
  });
}

TEST_CASE("similarities become distances, and never pass for them") {
  const std::string square = ",a,b,c\na,1,0.75,-0.5\nb,0.75,1,0\nc,-0.5,0,1\n";
  const std::string triangle = "3\na\nb 99\nc 90 80\n";
  check_readings({
      {square, "matrix a b c:0.25 1.5 1", {.similarity = "1"}},
      {square, "vectors a:1 0.75 -0.5|b:0.75 1 0|c:-0.5 0 1", {}, "--similarity 1"},
      {square, "error: f:2: ", as_matrix, "--similarity 1"},
      {square, "error: f:2: ", {.similarity = "0.5"}, "more than --similarity 0.5"},
      {triangle, "matrix a b c:1 10 20", {.similarity = "100"}},
      {triangle, "matrix a b c:99 90 80", {}, "--similarity 100"},
      {triangle, "matrix a b c:99 90 80", {.similarity = "none"}},
      {"3\na\nb 99\nc NA 80\n", "matrix a b c:1 inf 20", {.similarity = "100"}},
      {"3\na 9 1 2\nb 1 9 3\nc 2 3 9\n", "error: f:2: ", {}, "--similarity 9"},
      {"3\na\nb NA\nc 98 80\n", "error: f:3: ", {}, "--similarity"},
      {"1: a 100 80\n2: b 80 100\n", "matrix a b:20", {.similarity = "100"}},
      {"9 8\n6 9\n", "matrix 2", {.similarity = "9"}, "their mean"},
      {"0 1\n1 0\n", "matrix 0", {.similarity = "1"}, "the diagonal is 0"},
      {">a\nA\n", "error: f: it holds 1 sequence", {.similarity = "1"}},
      {"1", "error: --similarity: ", {.similarity = "high"}},
  });
}

TEST_CASE(
    "rounding errors in a matrix are mended, and real faults are refused by their worst case") {
  check_matrices("matrix 2.20000000005", {"0 2.2\n2.2000000001 0\n", "0 2.2000000001\n2.2 0\n"});
  check_matrices("matrix 0 1 1", {"1e-16 -2e-16 1\n-0 0 1\n1 1 -1e-9\n"});
  check_readings({
      {"a 0 1 2\nb 1.1 0 3\nc 2 5 0\n", "error: f:3: ", as_matrix,
       "row \"c\", column \"b\" is 5 but row \"b\", column \"c\" is 3"},
      {"0 1 1e300\n2 0 1\n1e300 1 0\n", "error: f:2: the matrix is not symmetric", as_matrix},
      {"0 1\ninf 0\n", "error: f:2: the matrix is not symmetric", as_matrix},
      {"1 0.5\n0.5 1\n", "error: f:1: ", as_matrix, "similarities"},
      {"0 -1\n-1 0\n", "error: f:1: ", as_matrix, "negative"},
      {"1 -2 3\n", "error: f: row 1, column 3 is -2", as_matrix},
      {"0,1,2\n1,0,NaN\n2,3,0\n", "error: f:2: column 3 is \"NaN\"", as_matrix},
      {"a,x,1,2\nb,1,0,3\nc,2,3,0\n", "error: f:1: column 2 is \"x\"", as_matrix},
      {"0,1,2\n,0,3\n2,3,0\n", "error: f:2: column 1 is empty", as_matrix},
      {"0 1e999\n1e999 0\n", "error: f:1: column 2", as_matrix},
      {"0 1 2\n1 0 3\n", "error: f:2: it has 2 rows of 3 numbers", as_matrix},
      {"0 1 2\n1 0 3 4\n2 3 0\n", "error: f:2: ", as_matrix},
      {"1 2 3 4\n", "error: f: 4 distances cannot be a condensed matrix", as_matrix},
      {",b,a\na,0,1\nb,1,0\n", "error: f:1: ", as_matrix, "one order"},
      {"a 0 1\na 1 0\n", "error: f: objects 1 and 2 are both named", as_matrix},
  });
}

}  // namespace
}  // namespace genielab::io
