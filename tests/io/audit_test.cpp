// Tables whose first row or whose columns mean something else than they seem to.
#include "reading.hpp"

namespace genielab::io {
namespace {

TEST_CASE("a name that ends in a noun does not make its row a header in silence") {
  check_readings({
      {"Harbour City,39.1,-94.6\nOmaha,41.2,-95.9\n",
       "vectors Harbour City:39.1 -94.6|Omaha:41.2 -95.9"},
      {"Boise ID,43.6,-116.2\nOmaha NE,41.2,-95.9\n",
       "vectors Boise ID:43.6 -116.2|Omaha NE:41.2 -95.9"},
      {"Ohio State,1,5,9\nYale,2,4,8\n", "vectors Ohio State:1 5 9|Yale:2 4 8", {}, "--header yes"},
      {"Weather Station,1990,2000\nYale,2,4\n", "vectors Yale:2 4", {}, "--header no"},
      {"gene\t0\t30min\t2h\ng1\t0.5\t1\t2\ng2\t1\t2\t3\n", "vectors g1:0.5 1 2|g2:1 2 3"},
      {"0,30min,2h\n0.5,1,2\n1,2,3\n", "vectors 0.5 1 2|1 2 3", {}, "--header no"},
      {"rownames,x\n1,5\n2,6\n", "vectors 1:5|2:6"},
      {"vendor\nA b\nC d\nE f\nG h\nI j\n",
       "sequences vendor|A b|C d|E f|G h|I j",
       {},
       "--header yes"},
  });
}

TEST_CASE("lists in cells are the vectors, as Python, NumPy, R and databases print them") {
  for (const std::string rows :
       {"a,7,\"[1.5, 2, 3]\"\nb,8,\"[4, 5, 6]\"\n", "a,7,[1.5,2,3]\nb,8,[4,5,6]\n",
        "a,7,\"[1.5 2.\n 3. ]\"\nb,8,[4. 5. 6.]\n", "a,7,\"c(1.5, 2, 3)\"\nb,8,\"{4,5,6}\"\n",
        "a,7,1.5 2 3\nb,8,4 5 6\n", "a,7,1.5|2|3\nb,8,4|5|6\n",
        "a,7,\"[[1.5, 2, 3]]\"\nb,8,\"[[4, 5, 6]]\"\n",
        "a,7,\"[np.float64(1.5), 2, 3]\"\nb,8,\"array([4., 5., 6.], dtype=float32)\"\n"}) {
    check_readings({{"id,n,v\n" + rows, "vectors a:1.5 2 3|b:4 5 6"},
                    {"id,n,v\n" + rows, "vectors a:7|b:8", {.columns = "n"}}});
  }
  const std::string ragged = "id\tv\na\t[1, 2]\nb\t[3]\n";
  check_readings({
      {"[1, 2]\n[3, 4]\n", "vectors 1 2|3 4"},
      {"key\tv\na\t[1, 2]\nb\t[3, 4]\n", "vectors a:1 2|b:3 4"},
      {ragged, "error: f:3: the list has 1 number", {}, "--input series"},
      {ragged, "series a:1 2|b:3", {.input = "series"}},
      {"id,v\na,[1 2 ... 9]\n", "error: f:2: ", {}, "cut short"},
      {"id,u,v\na,[1 2],[3 4]\n", "error: f: columns \"u\", \"v\" hold lists"},
      {"x,y,v\n1,2,[1 2]\n3,4,[5]\n", "vectors 1 2|3 4", {}, "--columns v"},
  });
}

TEST_CASE("a class, a count, a clock or a longitude among the features is pointed out") {
  const ReadOptions on_earth{.accepted = like_euclidean, .metric = "haversine"};
  const std::string classed = "1 0.5 0.1\n2 0.5 0.2\n1 0.7 0.3\n2 0.8 0.4\n";
  check_readings({
      {classed,
       "series 1 0.5 0.1|2 0.5 0.2|1 0.7 0.3|2 0.8 0.4",
       {.input = "series"},
       "--truth-column 1"},
      {classed, "series 0.5 0.1|0.5 0.2|0.7 0.3|0.8 0.4", {.input = "series", .truth_column = "1"}},
      {"4 2\n1 9\n3 9\n2 9\n1 8\n", "vectors 4 2|1 9|3 9|2 9|1 8", {}, "--skip 1"},
      {"who,time,x\na,0,1\na,600,2\n",
       "point-sets a:0 1 600 2",
       {.input = "point-sets"},
       "--columns x"},
      {"lon,lat,height\n10,70,5\n", "vectors 70 10", on_earth},
      {"lon,lat\n10,70\n", "vectors 10 70"},
      {"lon,lat\n10,70\n",
       "vectors 10 70",
       {.columns = "lon,lat", .metric = "haversine"},
       "--columns lat,lon"},
  });
}

TEST_CASE("each client sees a setting in its own spelling") {
  const auto spelled_for = [](Spelling spelling) {
    return ReadOptions{.spelling = spelling}.spell(&ReadOptions::id_column, "it's 1");
  };
  CHECK(spelled_for(Spelling::flags) == "--id-column 'it'\\''s 1'");
  CHECK(spelled_for(Spelling::config) == "\"id_column\": \"it's 1\"");
  CHECK(spelled_for(Spelling::keywords) == "id_column=\"it's 1\"");
}

}  // namespace
}  // namespace genielab::io
