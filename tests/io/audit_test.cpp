// Tables whose first row or whose columns mean something else than they seem to.
#include <fmt/format.h>

#include <string>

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
      {"stopLon,stopLat\n10,70\n", "vectors 70 10", on_earth},
      {"x,y\n10,70\n", "vectors 10 70", on_earth, "--columns y,x"},
      {"height,kg\n58,1\n59,7\n60,3\n61,9\n62,2\n", "vectors 58 1|59 7|60 3|61 9|62 2"},
      {"lon,lat\n10,70\n", "vectors 10 70"},
      {"lon,lat\n10,70\n",
       "vectors 10 70",
       {.columns = "lon,lat", .metric = "haversine"},
       "--columns lat,lon"},
  });
}

std::string warnings_about(const std::string& file, const ReadOptions& options = {}) {
  return spaced(parse_dataset(file, "f", options).warnings);
}

TEST_CASE("a class beside whole numbers shows by its own range") {
  std::string classed;
  std::string plain;
  for (int row = 0; row < 20; ++row) {
    std::string pixels = "0";
    for (int pixel = 1; pixel < 100; ++pixel) {
      pixels += fmt::format(",{}", pixel < 20 || pixel > 80 ? 0 : row * pixel * 7 % 256);
    }
    classed += fmt::format("{},{}\n", row * 7 % 10, pixels);
    plain += pixels + "\n";
  }
  CHECK(has(warnings_about(classed), "--truth-column 1"));
  CHECK(warnings_about(classed, {.truth_column = "1"}).empty());
  CHECK(warnings_about(plain).empty());
}

TEST_CASE("beside a series of columns, a named one is a class only if it holds codes") {
  std::string ages = "age,PC1,PC2,PC3\n";
  std::string kinds = "kind,PC1,PC2,PC3\n";
  for (int row = 0; row < 20; ++row) {
    const std::string components = fmt::format(",{}.5,{}.25,0.{}\n", row % 7, row % 3, row + 11);
    ages += std::to_string(30 + row % 5) + components;
    kinds += std::to_string(row % 5) + components;
  }
  CHECK(warnings_about(ages).empty());
  CHECK(has(warnings_about(kinds), "--truth-column kind"));
}

TEST_CASE("numbers that are ids or codes are pointed out in any column") {
  const std::string rows = "0.5,903\n1.5,417\n2.5,655\n3.5,120\n4.5,788\n";
  for (const std::string& file :
       {"x,patient_id\n" + rows, "x,Geneid\n" + rows, std::string("x,zip\n0.5,02139\n1.5,60615\n"),
        std::string(",,x\na,1,0.5\nb,1,1.5\n")}) {
    CHECK(has(warnings_about(file),
              "look like ids, yet are clustered; to leave them out, use --columns x"));
    CHECK(warnings_about(file, {.columns = "x"}).empty());
  }
  CHECK(warnings_about("x,mass\n" + rows).empty());
  CHECK(warnings_about("x,lipid\n0.5,9\n1.5,4\n2.5,6\n3.5,1\n4.5,7\n").empty());
}

TEST_CASE("a pivot's header and margin, and complex numbers, are pointed out") {
  const std::string rows = "a,7,1,9,4\nb,3,8,2,5\nc,6,9,1,3\n";
  CHECK(has(warnings_about("who,1,2,4,8\n" + rows), "--header yes"));
  CHECK(warnings_about("d,2,1,4,8\n" + rows).empty());
  CHECK(has(warnings_about(rows + "All,16,18,12,12\n"), "sums them up"));
  CHECK(has(warnings_about("(1.5e+00+2.0e+00j)\n(2.5e+00-1.0e+00j)\n"), "is taken as text"));
}

TEST_CASE("a table in long form is pointed out") {
  const std::string rows = "a,u,1\na,v,2\nb,u,3\nb,v,4\nc,u,5\nc,v,6\n";
  CHECK(has(warnings_about("who,variable,value\n" + rows), "long form"));
  CHECK(has(warnings_about("site,day,x\n7,1,1\n7,2,2\n8,1,3\n8,2,4\n9,1,5\n9,2,6\n"), "long form"));
  CHECK(warnings_about("who,variable,value\n" + rows, {.format = "table"}).empty());
  CHECK(warnings_about("who,kind,value\n" + rows + "a,u,7\n").empty());
}

TEST_CASE("under gower, counters, names, dates and prices are pointed out") {
  const ReadOptions gower{.accepted = like_euclidean, .metric = "gower"};
  CHECK(has(warnings_about("No,k\n1,f\n2,m\n3,m\n4,f\n", gower), "--id-column No"));
  for (const std::string rows :
       {"5,u@x\n2,v@x\n7,w@x\n1,y@x\n", "5,$3\n2,$3\n", "5,2020-01-01\n2,2020-01-01\n"}) {
    CHECK(has(warnings_about("x,k\n" + rows, gower), "--columns x"));
  }
  CHECK(warnings_about("x,k\n5,u\n2,u\n7,v\n1,w\n", gower).empty());
}

TEST_CASE("an inspection shows categories as they are written, and a guessed format as a guess") {
  const std::string shown = as_text(
      inspect_bytes("x,k\n5,red\nNA,red\n", "f", {.accepted = like_euclidean, .metric = "gower"}),
      "f");
  CHECK(has(shown, "category  \"k\""));
  CHECK(has(shown, "2: \"NA\" \"red\"\n"));
  CHECK(has(shown, "--metric gower\n"));
  CHECK(has(as_text(inspect_bytes("1 2\na 1 2\n", "f"), "f"), "--format word2vec: "));
  CHECK(has(as_text(inspect_bytes("1 2\nTaxon one AC\n", "f"), "f"), "ten columns"));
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
