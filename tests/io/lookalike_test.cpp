// Files that could pass for something else.
#include <string>

#include "reading.hpp"

namespace genielab::io {
namespace {

const ReadOptions for_text{.accepted = like_levenshtein};
const ReadOptions for_series{.accepted = GENIELAB_SERIES};

TEST_CASE("a header of numbers is not an object") {
  const std::string spectra = "400,410,430\n0.5,1.5,2.5\n0.25,1.5,3.5\n";
  check_readings({
      {"sample,0,5,30\nA,1.5,2,3\nB,1,2,4\n", "vectors A:1.5 2 3|B:1 2 4"},
      {"sample,0,5,30\nA,1.5,2,3\nB,1,2,\n", "series A:1.5 2 3|B:1 2", for_series},
      {"Country Name,1990,2000\nPeru,5,6\nChad,7,8\n", "vectors Peru:5 6|Chad:7 8"},
      {"judge,1,2,3\nann,2,1,3\nbob,3,2,1\n", "sequences ann:<2><1><3>|bob:<3><2><1>", for_text},
      {"judge,1,2,3\n7,2,1,3\n8,3,2,1\n", "sequences 7:<2><1><3>|8:<3><2><1>", for_text},
      {spectra, "vectors 0.5 1.5 2.5|0.25 1.5 3.5", {}, "--header no"},
      {spectra, "series 0.5 1.5 2.5|0.25 1.5 3.5", for_series, "--header no"},
      {spectra, "vectors 400 410 430|0.5 1.5 2.5|0.25 1.5 3.5", {.header = "no"}},
      {"0,1,2\n2,1,3\n3,2,1\n", "sequences <2><1><3>|<3><2><1>", for_text, "--header no"},
      {"0,1,2\n2,1,0\n", "sequences <0><1><2>|<2><1><0>", for_text, "--header yes"},
      {"Land,1990,2000,2010\nPeru,5,6,7\n",
       "vectors Land:1990 2000 2010|Peru:5 6 7",
       {},
       "--header yes"},
      {"1,2,3\n2,1,3\n3,2,1\n", "sequences <1><2><3>|<2><1><3>|<3><2><1>", for_text},
      {"1,2\n3.5,4.5\n5.5,6.5\n", "vectors 1 2|3.5 4.5|5.5 6.5"},
      {"a,1,2,3\nb,4,5,6\n", "vectors a:1 2 3|b:4 5 6"},
  });
}

TEST_CASE("numbers do not become text unless a metric or the user asks for text") {
  const std::string arff =
      "% by hand\n@RELATION r\n@attribute 'x 1' real\n@attribute y real\n@attribute class {u,v}\n"
      "@data\n1.5,2,u\n% remark\n";
  check_readings({
      {"x,y\n1.5,2\n3,4\n", "error: f:2: ", {.delimiter = "tab"}, "comma-separated"},
      {"\"x,y\"\n\"1.5,2.5\"\n\"3,4.5\"\n", "vectors 1.5 2.5|3 4.5"},
      {"\"x,y\"\n\"1,2\"\n\"3,4\"\n", "vectors 1 2|3 4"},
      {"\"name,x\"\n\"a,2.5\"\n\"b,4\"\n", "vectors a:2.5|b:4"},
      {"\"1,5\"\n\"2,5\"\n", "vectors 1.5|2.5"},
      {"\"Room 101\"\n\"Room 102\"\n", "sequences Room 101|Room 102"},
      {arff + "3,4,u\n", "vectors 1.5 2|3 4"},
      {arff + "?,4,u\n", "error: f:9: column \"x 1\" is \"?\""},
      {arff + "{0 1}\n", "vectors 1.5 2|1 0"},
      {"5%\n6%\n50%\n", "error: f: \"5%\"", {}, "--input sequences"},
      {"id,x\na,$5\nb,$6\n", "error: f:2: \"$5\"", {}, "--input sequences"},
      {"5%\n6%\n", "sequences 5%|6%", for_text},
      {"5kg\n6kg\n", "sequences 5kg|6kg", {}, "is taken as text"},
      {"A1\nB2\n", "sequences A1|B2"},
  });
}

TEST_CASE("names are not part of their sequences") {
  for (const std::string file :
       {"a ACGT\nb AC-A\n", "a\tACGT\nb\tAC-A\n", "a,ACGT\nb,AC-A\n", "id seq\na ACGT\nb AC-A\n",
        "2 4\na ACGT\nb AC-A\n", " 2 4\na AC\nb ac\n\nGT\n-A\n", "2 4\na AC\nG T\nb AC\n-A\n",
        "CLUSTAL W (1.83)\n\na  AC 2\nb  AC 2\n   **\n\na  GT 4\nb  -A 3\n    .\n",
        "# STOCKHOLM 1.0\n#=GF ID x\na ACGT\nb AC-A\n//\n"}) {
    check_readings(
        {{file, "sequences a:ACGT|b:AC-A"}, {file, "sequences a:ACGT|b:AC-A", for_text}});
  }
  check_readings({
      {"2 2\nTaxon one AC\nChimpanzeeAG\n", "sequences Taxon one:AC|Chimpanzee:AG"},
      {"3 4\na ACGT\nb ACGA\n", "error: f:3: ", {}, "it ends after 2 sequences"},
      {"CLUSTAL\n\na AC\nb AC\n\na GT\n", "error: f: \"a\" and \"b\" are aligned"},
      {"d1\tso it is\nd2\tis it\n", "sequences d1:so it is|d2:is it", {}, "--header yes"},
      {"gi|1|x\tACGT\ngi|2|y\tAC-A\n", "sequences gi|1|x:ACGT|gi|2|y:AC-A"},
      {"a cat\nthe tag\n", "sequences a cat|the tag"},
      {"NEW YORK\nSAN JUAN\n", "sequences NEW YORK|SAN JUAN"},
  });
}

TEST_CASE("a header that starts as another format does is a header") {
  for (const std::string header :
       {"locus  x  y", "ID   x   y", "atom      x     y", "n V1000 V2000"}) {
    check_readings(
        {{header + "\nAB   1   2\nAC   2   3\nXX   9   9\n", "vectors AB:1 2|AC:2 3|XX:9 9"}});
  }
}

TEST_CASE("a header may be a comment, and a row of counts is none") {
  check_readings({
      {"#query\ta\tb\na\t5\t1\nb\t2\t3\n", "vectors a:5 1|b:2 3"},
      {"# n x\n7 5\n8 6\n", "vectors 7:5|8:6", {.id_column = "n", .header = "comment"}},
      {"3,2,red,blue\n1.5,2,0\n2.5,3,1\n3.5,1,7\n", "vectors 1.5 2 0|2.5 3 1|3.5 1 7"},
      {",8,5,9\n8,0,1,2\n5,1,0,3\n9,2,3,0\n",
       "vectors 8:0 1 2|5:1 0 3|9:2 3 0",
       {},
       "--input matrix"},
  });
}

TEST_CASE("booleans are 0 and 1, except among words") {
  check_readings({
      {"\"\",\"x\",\"y\"\n\"a\",TRUE,FALSE\n\"b\",FALSE,FALSE\n",
       "vectors a:1 0|b:0 0",
       {.accepted = like_hamming}},
      {"True,False\nFalse,True\n", "vectors 1 0|0 1", {.accepted = like_hamming}},
      {"x,y\n2.5,true\n3,false\n", "vectors 2.5 1|3 0"},
      {"x,y\nTRUE,NA\nTRUE,FALSE\n", "error: f:2: column \"y\" is \"NA\""},
      {"true,guess\n1,2\n3,4\n", "vectors 1 2|3 4"},
      {"it is so\nit is true\n", "sequences it is so|it is true"},
      {"cat\ndog\ntrue\n", "sequences cat|dog|true"},
      {"true\nfalse\n", "sequences true|false", for_text},
  });
}

TEST_CASE("rankings of letters or words are split once the delimiter is named") {
  check_readings({
      {"A B C\nC A B\n", "sequences A B C|C A B", for_text, "--delimiter space"},
      {"A>B>C\nC>A>B\n", "sequences A>B>C|C>A>B", for_text, "--delimiter '>'"},
      {"0,1,2\nA,B,C\nC,A,B\n", "sequences <1><2><3>|<3><1><2>", {.delimiter = "comma"}},
      {"A,B,C\nC,A,B\n", "sequences A,B,C|C,A,B", for_text, "--delimiter comma"},
      {"tea,ale,gin\ngin,tea,ale\n", "sequences <3><1><2>|<2><3><1>", {.delimiter = "comma"}},
      {"A B C\nC A B\n", "sequences A B C|C A B", {.format = "lines"}},
  });
}

TEST_CASE("a mark within a name or a number is not the delimiter") {
  check_readings({
      {"a 1,5\nb 2,25\nc 3,75\n", "vectors a:1.5|b:2.25|c:3.75", {.decimal = "comma"}},
      {"Survey of 2024\n\"n 1\" x y\n\"a b\" -0,5 90\n\"c d\" 0,25 24\n",
       "vectors a b:-0.5 90|c d:0.25 24"},
      {"\"a b\" s gi|0|x 54\n\"c d\" t gi|1|x 55\n", "vectors a b:54|c d:55"},
      {"a;b;m\nt,0,u;t,0,u;-0,5\nt,1,u;t,1,u;0,75\n", "vectors t,0,u:-0.5|t,1,u:0.75"},
      {"name,x,y\na,1,2\nb,3,4\nc\td,5,6\n", "vectors a:1 2|b:3 4|c\td:5 6"},
      {"s|P|x;y 5 kDa,1,2\ns|Q|x;z 7 kDa,3,4\n", "vectors s|P|x;y 5 kDa:1 2|s|Q|x;z 7 kDa:3 4"},
      {"taxon,x\nk;p,1\nk;q,2\n", "vectors k;p:1|k;q:2"},
  });
}

TEST_CASE("a noun before two rising fractions heads the table") {
  check_readings({
      {"sample,0.5,1.5\nA,3,4\nB,5,6\n", "vectors A:3 4|B:5 6"},
      {"sample_,0.5,1.5\nA,3,4\nB,5,6\n", "vectors A:3 4|B:5 6"},
      {"tissue_sample,0.5,1.5\nA,3,4\nB,5,6\n", "vectors A:3 4|B:5 6", {}, "--header no"},
  });
}

TEST_CASE("labels, owners of points and gaps in one column get a warning") {
  check_readings({
      {"x,target\n1.5,0\n2,1\n", "vectors 1.5 0|2 1", {}, "--truth-column target"},
      {"x,target\n1.5,0\n2,1\n", "vectors 1.5 0|2 1", {.columns = "x,target"}},
      {"object,x\n1,5\n1,6\n", "vectors 1 5|1 6", {}, "--input point-sets"},
      {"object,x\na,5\na,6\n", "vectors 5|6", {}, "--input point-sets"},
      {"x\n1\n\n3\n4\n", "vectors 1|3|4", {}, "f:3: the empty row"},
      {"x\n1\n3\n\n\n", "vectors 1|3"},
      {"1\n\n3\n", "vectors 1|3"},
  });
}

}  // namespace
}  // namespace genielab::io
