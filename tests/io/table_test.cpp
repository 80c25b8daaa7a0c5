#include <cstddef>
#include <initializer_list>
#include <string>
#include <vector>

#include "reading.hpp"

namespace genielab::io {
namespace {

using namespace std::string_literals;

void check_all_give(const std::string& expected, std::initializer_list<std::string> files) {
  for (const std::string& file : files) {
    check_readings({{file, expected}, {file, expected, {.accepted = like_euclidean}}});
  }
}

TEST_CASE("any delimiter, quoting, decimal mark and line end gives the same vectors") {
  check_all_give("vectors 1.5 -2|30 0.25", {"1.5 -2\n30 0.25\n",
                                            "1.5,-2\n30,0.25",
                                            "1.5, -2\n30, 0.25\n",
                                            "1.5;-2\n30;.25\n",
                                            "1.5\t-2\n30\t0.25\n",
                                            "1.5|-2\n30|0.25\n",
                                            "  1.5   -2 \n\t30 \t 0.25\n",
                                            "1.5,\t-2\n30,\t0.25\n",
                                            "1.5 -2\n30\t0.25\n",
                                            "1.5\t\t-2\n30\t\t0.25\n",
                                            "1,5;-2\n30;0,25\n",
                                            "1,5\t-2\n30\t0,25\n",
                                            "1,5 -2\n30 0,25\n",
                                            "\"1,5\",-2\n30,\"0,25\"\n",
                                            "\"1.5\" , \"-2\"\n\"30\",\"0.25\"\n",
                                            "1.5,-2,\n30,0.25,\n",
                                            ",1.5,-2\n,30,0.25\n",
                                            "1.5,-2,,\n30,0.25\n",
                                            "1.5,-2\r\n30,0.25\r\n",
                                            "1.5,-2\r30,0.25\r",
                                            "1.5,-2\r\r\n30,0.25\r\r\n\x1a",
                                            "+1.5,\u22122\n3E1,2.5D-01\n",
                                            "1.5\u00a0,-2\n30,0.25\n",
                                            "sep=;\n1,5;-2\n30;0,25\n"});
}

TEST_CASE("headers, titles, comments and empty rows are not data") {
  check_all_give(
      "vectors 1.5 2|3 4",
      {"x,y\n1.5,2\n3,4\n", "x y\n1.5 2\n3 4\n", "\"x, cm\",\"y\nin kg\"\n1.5,2\n3,4\n",
       "Survey\nx,y\n1.5,2\n3,4\n", "Survey of 2024\n\nx;y\n1,5;2\n3;4\n",
       "Survey, March 2024\nx,y\n1.5,2\n3,4\n", "Survey,\n,\nx,y\n1.5,2\n,\n3,4\n",
       "Survey 2024\nx y\n1.5 2\n3 4\n", "2024\nx,y\n1.5,2\n3,4\n", "Survey\n1.5,2\n3,4\n",
       "Survey of 2024\n1.5 2\n3 4\n", "# a, b; c\n\n1.5 2 # first\n# 5 6\n3 4\n\n\n",
       "x,y\n1.5,2,\n3,4,\n", "x,y,\n1.5,2\n3,4\n", "Na,K\n1.5,2\n3,4\n"});
}

TEST_CASE("the index of R and pandas is the id and never a feature") {
  check_all_give(
      "vectors 1:5.5 2|2:7 4",
      {"\"\",\"x\",\"y\"\n\"1\",5.5,2\n\"2\",7,4\n", "\"\";\"x\";\"y\"\n\"1\";5,5;2\n\"2\";7;4\n",
       "\"x\" \"y\"\n\"1\" 5.5 2\n\"2\" 7 4\n", "x\ty\n1\t5.5\t2\n2\t7\t4\n",
       ",x,y\n1,5.5,2\n2,7,4\n", ",0,1\n1,5.5,2\n2,7,4\n", "id,x,y\n1,5.5,2\n2,7,4\n",
       "x,ID,y\n5.5,1,2\n7,2,4\n", "id,1,2\n1,5.5,2\n2,7,4\n", "CustomerID,x,y\n1,5.5,2\n2,7,4\n",
       "x,y,\n5.5,2,1\n7,4,2\n", ",Unnamed: 0,x,y\n1,8,5.5,2\n2,9,7,4\n"});
  check_all_give("vectors a:5.5 2|b:7 4",
                 {"a,5.5,2\nb,7,4\n", "x,y,name\n5.5,2,a\n7,4,b\n", "a 5,5 2,0\nb 7,0 4,0\n",
                  "name,x,y\na,5.5,2\nb,7,4\n", "x y\na 5.5 2\nb 7 4\n",
                  ",2019,2020\na,5.5,2\nb,7,4\n", "name,2019,2020\na,5.5,2\nb,7,4\n"});
}

TEST_CASE("ids keep every character") {
  check_readings({
      {"id,x\n\"a, \"\"b\"\"\",1\n<b>(c),2\n=1+1,3\n\"d\ne\",4\n007,5\n5\" nail,6\n",
       "vectors a, \"b\":1|<b>(c):2|=1+1:3|d\ne:4|007:5|5\" nail:6"},
      {"\"x\"\n\"a \\\"b\\\"\" 1\n\"c\" 2\n", "vectors a \"b\":1|c:2"},
      {"Sample 1\t2.5\t3\nSample 2\t4\t5\n", "vectors Sample 1:2.5 3|Sample 2:4 5"},
      {"A1,1\n1e5,2\nB2,3\n", "vectors A1:1|1e5:2|B2:3"},
      {"k;a,1,2\nk;b,3,4\n", "vectors k;a:1 2|k;b:3 4"},
      {"n,x\na,1\nTotal,1\n", "vectors a:1|Total:1", {}, "f:3: \"Total\" is clustered"},
      {"name,x\na,1\n#2,2\n", "error: f:3: ", {}, "--comment none"},
      {"name,x\na,1\n#2,2\n", "vectors a:1|#2:2", {.comment = "none"}},
      {"id,x\na,1\nb,2\na,3\n",
       "vectors 1|2|3",
       {},
       "f:4: column \"id\" repeats the id \"a\" of line 2"},
      {"id,x\na,1\na,3\n", "error: f:3: ", {.id_column = "id"}, "--id-column"},
  });
}

TEST_CASE("marks within names do not pass for the delimiter, even around a number") {
  check_readings({
      {"name,x,y\ngi|5|u,1.5,2\ngi|6|v,3,4\n", "vectors gi|5|u:1.5 2|gi|6|v:3 4"},
      {"gi|5|u 1.5 2 7\ngi|6|v 3 4 8\n", "vectors gi|5|u:1.5 2 7|gi|6|v:3 4 8"},
      {"gi|5|\tACGT\ngi|6|\tAC-A\n", "sequences gi|5|:ACGT|gi|6|:AC-A"},
      {"\"x\" \"y\" \"k\"\n0,5 76 \"u\"\n1,5 47 \"u\"\n", "vectors 0.5 76|1.5 47"},
      {"x place\n1.5 \"Elm St, 2, York\"\n2.5 \"Oak St, 3, Hull\"\n", "vectors 1.5|2.5"},
  });
}

TEST_CASE("a text column is not a feature, and the description says what is") {
  const Dataset dataset = parse_dataset("x,species,y\n1,a,2\n3,a,4\n", "f");
  CHECK(notation(dataset.objects) == "vectors 1 2|3 4");
  CHECK(dataset.description ==
        "f: 2 vectors of 2 numbers; comma-separated; header; used columns \"x\", \"y\"; left out "
        "column \"species\"");
  CHECK(spaced(dataset.columns) == "x y");
}

TEST_CASE("columns are chosen by name, position or range") {
  const std::string file = "n,\"a,b\",c,d,kind\n7,1,2,3,u\n8,4,NA,6,v\n";
  const std::vector<std::string> awkward{"d", "a,b"};
  check_readings({
      {file, "vectors 7:3 1|8:6 4", {.id_column = "n", .columns = join_columns(awkward)}},
      {file, "vectors 7 1 3|8 4 6", {.columns = "1-2, 4"}},
      {file, "sequences u|v", {.columns = "kind"}},
      {"1 2 3\n4 5 6\n", "vectors 1:2 3|4:5 6", {.id_column = "1", .columns = "2-"}},
      {"id,x\n1,5\n2,6\n", "vectors 1 5|2 6", {.columns = "id,x"}},
      {"# x y\n1 2\n3 4\n", "vectors 2|4", {.columns = "y"}},
      {file,
       "error: f: --columns: there is no column \"knd\"; did you mean \"kind\"?",
       {.columns = "knd"}},
      {file, "error: f: --truth-column: ", {.truth_column = "6"}, "from 1 to 5"},
      {file, "error: f: --columns lists column \"d\" twice", {.columns = "d,4"}},
      {file, "error: f:2: column \"kind\" is \"u\"", {.columns = "d,kind"}},
      {"x,x\n1,2\n", "error: f: --columns: two columns", {.columns = "x"}},
      {file, "error: f: \"id_column\": ", {.id_column = "m", .spelling = Spelling::config}},
  });
  const Dataset dataset = parse_dataset("x,k\n1,2.0\n2,1\n3,2\n", "f", {.truth_column = "k"});
  CHECK(notation(dataset.objects) == "vectors 1|2|3");
  CHECK(notation(dataset.truth.value()) == "2 1 2");
}

TEST_CASE("a missing, infinite or malformed cell is refused with its line and column") {
  for (const std::string cell :
       {"NaN", "NA", "inf", "-Inf", "", "\"\"", "#N/A", "1e999", "abc", "1.2.3", "0x10", "--1"}) {
    check_readings({
        {"x,mass\n1,2\n\n3," + cell + "\n5,6\n",
         "error: f:4: column \"mass\" is ",
         {},
         "--columns"},
        {"x,y\n" + cell + ",2\n3,4\n5,6\n", "error: f:2: column \"x\" is "},
        {cell + ",2\n3,4\n5,6\n", "error: f:1: column 1 is "},
    });
  }
  check_readings({
      {"NA,NA\n1,2\n3,4\n", "error: f:1: column 1 is \"NA\""},
      {"x,y\n1,\n2,\n", "vectors 1|2", {}, "column \"y\" has no values"},
      {"x,y\n1,(5)\n2,7-\n", "error: f:2: column \"y\" is \"(5)\""},
      {"$5,1\n$6,2\n", "error: f:1: column 1 is \"$5\""},
      {"name,x\na,oops\nb,1\nc,2\n", "error: f:2: the row has no number"},
      {"x\n1\n\"\"\n2\n", "error: f:3: column \"x\" is empty"},
      {"1\n2\nfoo\n3\n", "error: f:3: column 1 is \"foo\""},
      {"x,y\n1,5%\n2,7%\n", "error: f:2: column \"y\" is \"5%\"", {}, "--columns"},
      {"x,y\n1,2\n3,4\nx,y\n5,6\n", "error: f:4: "},
      {"x y\n1 2\nSource: me\n", "error: f:3: "},
      {"x,y\n1,2\n3,\"4\n", "error: f:3: "},
      {"x\n1\nfoo\n", "error: f:3: "},
      {"1 2\n3\n4 5\n", "error: f:2: the row has 1 cell", {}, "--input series"},
      {"1,2\n3,4,5\n6,7\n", "error: f:2: the row has 3 cells"},
      {"a,1\nb,1,2\nc,3,4\n", "error: f:1: the row has 2 cells"},
      {"a,b\nc,d\n", "error: f:1: no column of numbers", {.accepted = like_euclidean}},
  });
}

TEST_CASE("a file without objects gets a clear message, and one object is enough") {
  check_readings({
      {"", "error: f: it is empty"},
      {"\ufeff \n\r\n", "error: f: it is empty", {.accepted = like_levenshtein}},
      {"", "error: f: it is empty", {.input = "matrix"}},
      {"# nothing\n", "error: f: it has no objects"},
      {"x,y\n", "error: f: it has no objects", {.accepted = like_euclidean}},
      {"7", "vectors 7"},
      {"x,y\n1,2", "vectors 1 2"},
      {"1e308 1e-300\n1000000000.001 4.9e-324\n", "vectors 1e+308 1e-300|1000000000.001 5e-324"},
  });
}

TEST_CASE("what is truly ambiguous names the flag that settles it") {
  const std::string numbered = "0,1,2\n1.5,2,3\n1.5,2,3\n1.5,2,3\n1.5,2,3\n";
  check_readings({
      {"1,234\t5\n6\t7\n", "error: f:1: \"1,234\"", {}, "--decimal comma"},
      {"1,234\t5\n6\t7\n", "vectors 1234 5|6 7", {.decimal = "point"}},
      {"1,234\t5\n6\t7\n", "vectors 1.234 5|6 7", {.decimal = "comma"}},
      {"1,234\t5\n6\t7,5\n", "vectors 1.234 5|6 7.5"},
      {"1.234;5\n6;7\n", "vectors 1.234 5|6 7", {}, "--decimal"},
      {"1.234,5;1\n2;3\n", "vectors 1234.5 1|2 3", {}, "is read as 1234.5"},
      {"\"1,234.5\",1\n2,3\n", "vectors 1234.5 1|2 3", {}, "is read as 1234.5"},
      {"1,5;2\n3.5;4\n", "error: f:2: column 1", {}, "--decimal"},
      {"1,5\n2,05\n", "error: f:2: 2,05 may be one number or two", {}, "--decimal comma"},
      {"1,5\n2,05\n", "vectors 1.5|2.05", {.decimal = "comma"}},
      {"x\n1,5\n2,25\n", "vectors 1.5|2.25"},
      {"x,y\n1,5,2,5\n3,5,4,5\n",
       "error: f:1: the row has 2 cells but the next has 4",
       {},
       "--skip 1"},
      {"x,2020\n1,2\n3,4\n", "error: f:1: column 1 is \"x\"", {}, "--header yes"},
      {"x,2020\n1,2\n3,4\n", "vectors 1 2|3 4", {.header = "yes"}},
      {"x,y\n1,2\n3,4\n", "error: f:1: ", {.header = "no"}},
      {"2 2\n1 2\n3 4\n", "vectors 1 2|3 4", {.skip = "1"}},
      {"% c\n1:2\n3:4\n", "vectors 1 2|3 4", {.comment = "%", .delimiter = ":"}},
      {numbered, "vectors 1.5 2 3|1.5 2 3|1.5 2 3|1.5 2 3", {}, "--header no"},
      {"0,1,2\n5,4,3\n", "vectors 0 1 2|5 4 3", {}, "--header yes"},
      {"0 0 1\n0 0 1\n1 1 0\n", "vectors 0 0 1|0 0 1|1 1 0", {}, "--input matrix"},
      {"1", "error: --header: \"ye\" is unknown; did you mean \"yes\"?", {.header = "ye"}},
  });
  CHECK(has(
      spaced(parse_dataset("1 5\n2 3\n3 5\n4 1\n5 5\n6 2\n7 5\n8 0\n9 5\n10 7\n", "f").warnings),
      "--id-column 1"));
  CHECK(has(parse_dataset("my value\n1,5\n2,25\n", "f").description, "--decimal comma"));
  CHECK(has(parse_dataset("1,5\n2,25\n", "f").description, "--decimal comma"));
}

TEST_CASE("a decimal comma far down the file is found") {
  std::string file;
  for (int row = 0; row < 3000; ++row) {
    file += "1;2\n";
  }
  CHECK(parse_dataset(file + "3;4,5\n", "f").objects.values.back() == 4.5);
}

TEST_CASE("the usual encodings give the same ids") {
  check_all_give("vectors \u00e9:1",
                 {"\u00e9,1\n", "\ufeff\u00e9,1\n", "\xe9,1\n", "\xff\xfe\xe9\0,\0\x31\0\n\0"s,
                  "\xfe\xff\0\xe9\0,\0\x31\0\n"s, "\xe9\0,\0\x31\0\n\0"s,
                  "\xff\xfe\0\0\xe9\0\0\0,\0\0\0\x31\0\0\0"s});
  check_readings({
      {"\xb3,1\n", "vectors \u0142:1", {.encoding = "windows-1250"}},
      {"\u00e9,1\n\xe9,2\n", "error: f:2: the text is not valid UTF-8", {}, "--encoding"},
      {"\xe9,1\n\u00e9,2\n", "error: f:1: the text is not valid UTF-8"},
      {"1,2\n3\0,4\n"s, "error: f:2: a zero byte"},
      {"a,1\n\x81,2\n", "error: f:2: ", {}, "--encoding"},
      {"\xff\xfe\x31\0\n"s, "error: f:1: the text is not valid UTF-16LE"},
      {"1", "error: --encoding: ", {.encoding = "klingon"}},
      {"PK\3\4", "error: f: it is a zip archive", {}, "CSV"},
      {"1,2\n\0\0\0\0"s, "error: f: it holds zero bytes"},
  });
}

TEST_CASE("gzip is found by content, may have several members, and must be whole") {
  const std::string zipped = gzipped("1 2\n3 4\n");
  std::string damaged = zipped;
  damaged[damaged.size() - 6] ^= 1;
  check_readings({
      {zipped + gzipped("") + gzipped("5 6\n"), "vectors 1 2|3 4|5 6"},
      {zipped + std::string(600, 0), "vectors 1 2|3 4"},
      {damaged, "error: f: the gzip data is damaged"},
      {zipped + "junk", "error: f: the gzip data is damaged"},
  });
  for (std::size_t length = 2; length < zipped.size(); ++length) {
    check_readings({{zipped.substr(0, length), "error: f: the gzip data is cut short"}});
  }
}

TEST_CASE("point sets come in long form, in any order") {
  const ReadOptions sets{.accepted = like_hausdorff};
  check_readings({
      {"1 0.5 1\n1 2 3\n2 4 5\n", "point-sets 1:0.5 1 2 3|2:4 5", sets},
      {"1.0e0 0 1\n2.0e0 4 5\n", "point-sets 1:0 1|2:4 5", sets},
      {"object,x,y\nb,0,1\na,4,5\nb,2,3\n", "point-sets b:0 1 2 3|a:4 5", sets},
      {",object,x\n0,b,1\n1,b,2\n2,a,3\n", "point-sets b:1 2|a:3", sets},
      {"x,who\n1,b\n2,b\n", "point-sets b:1 2", {.input = "point-sets", .id_column = "who"}},
      {"x,object\n1,b\n2,b\n", "point-sets b:1 2", sets},
      {"5.1 3.5\n4.9 3\n", "error: f:1: column 1 is \"5.1\"", sets, "object x y"},
      {"a 1 u\na 2 v\n",
       "error: f:2: ",
       {.truth_column = "3", .accepted = like_hausdorff},
       "second label"},
  });
  const Dataset dataset =
      parse_dataset("a 1 u\nb 2 v\na 3 u\n", "f", {.input = "point-sets", .truth_column = "3"});
  CHECK(notation(dataset.truth.value()) == "u v");
}

TEST_CASE("series are rows of any length, with or without padding") {
  const ReadOptions series{.input = "series"};
  check_readings({
      {"1 2 3\n4\n5 6\n", "series 1 2 3|4|5 6", series},
      {"1,2,3\n4\n5,6\n", "series 1 2 3|4|5 6", {.accepted = GENIELAB_SERIES}},
      {"t1,t2,t3\n1,2,3\n4,,\n", "series 1 2 3|4", series},
      {"1\n2\n3,4\n", "series 1|2|3 4", series},
      {"1,5 2,5\n3,5\n", "series 1.5 2.5|3.5", series},
      {"a,1,2,3\nb,4\n", "series a:1 2 3|b:4", series},
      {",0,1\n0,1.5,2\n1,4,\n", "series 0:1.5 2|1:4", series},
      {"1,2\n4,NA\n", "series 1 2|4", series, "padding"},
      {"1,2,3\n4,,5\n", "error: f:2: column 2 is empty", series},
      {"1 2\n3 4 x\n", "error: f:2: column 3 is \"x\"", series},
      {"1 2\n3\n", "point-sets 1 2|3", {.input = "series", .accepted = like_hausdorff}},
  });
}

}  // namespace
}  // namespace genielab::io
