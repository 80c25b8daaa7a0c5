#include "reading.hpp"

namespace genielab::io {
namespace {

TEST_CASE("a list of pairs reads the same with any header, extra columns and directions") {
  for (const std::string file :
       {"a b 1\na c 2\nb c 3\n", "from,to,km\na,b,1\na,c,2\nb,c,3\n",
        "a\ta\t0\na\tb\t1\na\tc\t2\nb\ta\t1\nb\tb\t0\nb\tc\t3\nc\ta\t2\nc\tb\t3\nc\tc\t0\n",
        "a\tb\t1\t0\t9/10\na\tc\t2\t0\t8/10\nb\tc\t3\t0\t7/10\n", ",,0\na,b,1\na,c,2\nb,c,3\n",
        "level_0,level_1,0\na,b,1\na,c,2\nb,c,3\n",
        "x,y,matches,distance\na,b,9,1\na,c,8,2\nb,c,7,3\n",
        ("\"\",\"Var1\",\"Var2\",\"value\"\n\"1\",\"a\",\"b\",1\n\"2\",\"a\",\"c\",2\n\"3\",\"b\","
         "\"c\",3\n"),
        "a b 1\na c 2\nb a NA\nb c 3\n", "a;b;0,98\nb;a;1,02\na;c;2\nb;c;3\n"}) {
    check_readings({{file, "matrix a b c:1 2 3"},
                    {file, "matrix a b c:1 2 3", {.accepted = GENIELAB_MATRIX}}});
  }
}

TEST_CASE("an absent pair is infinitely far, and one that comes again is no surprise") {
  const ReadOptions pairs{.format = "pairs"};
  check_readings({
      {"a b 1\nc d 2\n", "matrix a b c d:1 inf inf inf inf 2", pairs},
      {"a b 1\nc c 0\n", "matrix a b c:1 inf inf", pairs},
      {"a b 2\na b 1\n", "matrix a b:1", pairs, "the nearest counts"},
      {"a b 2\nb a 1\n", "matrix a b:1.5", pairs, "their mean"},
      {"a b -1\n", "error: f:1: ", pairs, "negative"},
      {"a b 1\na c x\nb c 2\n", "error: f:2: column 3 is \"x\"", pairs},
      {"a b 1\na 2\nb c 2\n", "error: f:2: the row should have 3 cells", pairs},
  });
}

TEST_CASE("the value of pairs can be chosen, and similarities need saying") {
  const std::string file = "Ref,Query,ANI,gaps\na,b,99,1\na,c,90,2\nb,c,80,3\n";
  check_readings({
      {file, "error: f: column \"ANI\" is named as a similarity", {}, "--similarity 100"},
      {file, "matrix a b c:1 10 20", {.similarity = "100"}},
      {file, "matrix a b c:1 2 3", {.columns = "gaps"}},
      {file, "matrix b a c:1 3 2", {.format = "pairs", .columns = "Query,Ref,4"}},
      {file, "vectors 99 1|90 2|80 3", {.format = "table"}},
      {"a a 1\na b 0.5\na c 0\nb c 0\n", "error: f:1: ", {}, "--similarity 1"},
      {"home,away,x,y\na,b,1,0\na,c,2,0\nb,c,3,0\n", "matrix a b c:1 2 3", {}, "--columns"},
  });
}

TEST_CASE("a header or a level diagonal marks pairs whose names hardly recur") {
  check_readings({
      {"ID1,ID2,Distance\na,b,1\nc,d,2\n", "matrix a b c d:1 inf inf inf inf 2"},
      {"ID1,ID2,Distance\n7,8,1\n9,6,2\n",
       "matrix 7 8 9 6:1 inf inf inf inf 2",
       {},
       "--format table"},
      {"a a 0\na b 3\nb a 3\nb b 0\n", "matrix a b:3"},
      {"a a 100\na b 97\nb b 99.9\n", "error: f:1: ", {}, "--similarity 100"},
      {"x1,x2,distance\n7,8,1\n9,6,2\n", "vectors 7 8 1|9 6 2"},
      {"id,line1,line2,x\nu,a,b,1\nv,c,d,2\n", "vectors u:1|v:2"},
  });
}

TEST_CASE("rows that may be pairs get a warning, and other tables none") {
  const std::string numbered = "1 2 1\n1 3 2\n1 4 3\n2 3 4\n2 4 5\n3 4 6\n";
  check_readings({
      {numbered, "matrix 1 2 3 4:1 2 3 4 5 6", {}, "--format table"},
      {numbered, "matrix 1 2 3 4:1 2 3 4 5 6", {.input = "matrix"}},
      {"s1 s2 1\ns3 s4 2\n", "vectors s1:1|s3:2", {}, "--format pairs"},
      {"a b 1\na c 2\nb c 3\n", "vectors 1|2|3", {.accepted = like_euclidean}, "--format pairs"},
      {"Lima,Peru,1\nCusco,Peru,2\nOslo,Norway,3\n", "vectors Lima:1|Cusco:2|Oslo:3"},
      {"yes,yes,1\nyes,no,2\nno,yes,3\nno,no,4\n", "vectors 1|2|3|4"},
      {"0 0 1\n0 1 2\n0 2 3\n1 0 4\n1 1 5\n1 2 6\n", "vectors 0 0 1|0 1 2|0 2 3|1 0 4|1 1 5|1 2 6"},
  });
}

TEST_CASE(
    "a long triangle is known by its end, and a list too large to hold is refused with its size") {
  std::string triangle;
  for (int first = 0; first < 1100; ++first) {
    for (int second = first + 1; second < 1100; ++second) {
      triangle += fmt::format("s{} s{} 1\n", first, second);
    }
  }
  CHECK(parse_dataset(triangle, "f").objects.count == 1100);
  std::string sparse;
  for (int pair = 0; pair < 500'000; ++pair) {
    sparse += fmt::format("a{0} b{0} 1\n", pair);
  }
  check_readings({{sparse,
                   "error: f: the distances between 1000000 objects need 3725 GiB",
                   {.format = "pairs"}}});
}

}  // namespace
}  // namespace genielab::io
