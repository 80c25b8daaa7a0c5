// Formats that announce themselves, and declare their counts and types.
#include <string>
#include <utility>
#include <vector>

#include "reading.hpp"

namespace genielab::io {
namespace {

using namespace std::string_literals;

TEST_CASE("ARFF goes by its declared types, with any delimiter, quotes and comments") {
  const std::string head =
      "@relation r\n@attribute name string\n@attribute x numeric % cm\n@attribute 'k 2' {1, "
      "9}\n@DATA\n";
  for (const std::string rows :
       {"'a, b',1.5,1\n#c,2,9\n", "\"a, b\"\t1.5\t1\n#c  2 9 % remark\n",
        "'a, b' , 1.5 , '1', {2}\n\n% no\n'#c',2,9", "{0 'a, b', 1 1.5}\n{0 #c,1 2,2 9}\n"}) {
    check_readings({{head + rows, "vectors a, b:1.5|#c:2"}});
  }
  check_readings({
      {head + "'it\\'s',1,9\n", "vectors it's:1 9", {.columns = "2-3"}},
      {head + "a,1\n", "error: f:6: the row has 2 values for 3 attributes"},
      {head + "{7 1}\n", "error: f:6: \"7\" should be an index"},
      {"@relation r\n@attribute a {0,1}\n@attribute b {0,1}\n@data\n0,1\n1,1\n", "vectors 0 1|1 1"},
      {"@relation r\n@attribute a relational\n", "error: f:2: the type \"relational\""},
      {"@relation r\n@attribute a real\n@attribute b real\n@attribute c "
       "{1,2}\n@data\n1,2,1\n3,?,2\n",
       "series 1 2|3",
       {.input = "series"},
       "padding"},
  });
}

TEST_CASE("numbers in ARFF's nominal attributes are never used or left out in silence") {
  const std::string bits =
      "@relation r\n@attribute a {0,1}\n@attribute b {0,1}\n@attribute n real\n";
  const std::string few =
      "@relation r\n@attribute a {1,5}\n@attribute n real\n@data\n1,4\n5,2\n1,3\n";
  check_readings({
      {bits + "@data\n0,1,4\n1,1,2\n", "vectors 0 1 4|1 1 2", {}, "--columns n"},
      {bits + "@attribute k {1,9}\n@data\n0,1,4,1\n1,1,2,9\n", "vectors 0 1 4|1 1 2", {}, "gower"},
      {few, "vectors 4|2|3", {}, "--columns a,n"},
      {few, "vectors 1 4|5 2|1 3", {.columns = "a,n"}},
  });
}

TEST_CASE("Matrix Market is rows of a dense matrix, or distances") {
  const std::string banner = "%%MatrixMarket matrix ";
  const std::string general = banner + "coordinate real general\n% remark\n";
  check_readings({
      {general + "2 3 3\n1 1 5\n2 3 -1e0\n1 1 1\n", "vectors 6 0 0|0 0 -1"},
      {banner + "array integer general\n2 3\n1\n2\n3\n4\n5\n6\n", "vectors 1 3 5|2 4 6"},
      {banner + "array real symmetric\n2 2\n1\n2\n3\n", "vectors 1 2|2 3"},
      {banner + "array real skew-symmetric\n2 2\n2\n", "vectors 0 -2|2 0"},
      {banner + "coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n", "vectors 1 1|1 0"},
      {general + "3 3 2\n2 1 5\n1 3 6\n", "matrix 5 6 inf", {.input = "matrix"}},
      {general + "2 2 2\n1 1 5\n", "error: f: it ends after 1 of the 2 entries"},
      {general + "2 2 1\n1 1 5\n2 2 5\n", "error: f:5: there are more"},
      {general + "2 2 1\n0 1 5\n", "error: f:4: "},
      {general + "9000000 9000000 0\n", "error: f: 9000000 dense rows of 9000000 numbers need"},
      {banner + "coordinate complex general\n", "error: f:1: only"},
  });
}

TEST_CASE("libsvm is dense vectors, and its classes are the reference labels") {
  check_readings({
      {"+1 1:0.5 3:2\n-1\n-1 2:1 # remark\n", "vectors 0.5 0 2|0 0 0|0 1 0"},
      {"# by scikit-learn\n0.5 qid:1 0:1 1:2\n1,2 1:3\n", "vectors 1 2|0 3"},
      {"1 1:1\n1 3:1 2:1\n", "vectors 1 0 0|0 1 1"},
      {"1 1:1\n1 3:1 3:2\n", "error: f:2: the index 3 comes twice"},
      {"1 1:1\n1 3:1 x\n", "error: f:2: \"x\" should be index:value", {}, "--format table"},
      {"0 1:10 2:20\n1 1:11 2:27\n", "vectors 0|1", {}, "--format libsvm"},
      {"u 1:0.5 2:2\nv 1:1.5 2:3\n", "vectors 0.5 2|1.5 3", {.format = "libsvm"}},
      {"1 1:nan 2:1\n", "error: f:1: \"nan\" is missing"},
      {"1 99999999999999:1\n", "error: f: 1 dense vector of 99999999999999 numbers need"},
      {"1 12:30\n2 13:45\n", "vectors 1|2"},
  });
  CHECK(notation(parse_dataset("+1 1:1\n-1 1:2\n1 2:1\n", "f").truth.value()) == "1 -1 1");
}

TEST_CASE("word2vec takes any word, and its counts bind") {
  check_readings({
      {"3 2\n# 1 2 \n\" 3 4 \n7 5 6 \n", "vectors #:1 2|\":3 4|7:5 6"},
      {"2 2\n7 1.5 2\n8 3 4\n", "vectors 7:1.5 2|8:3 4"},
      {"the 1 2\n# 3 4\n", "vectors the:1 2|#:3 4", {.format = "word2vec"}},
      {"the 1 2\n# 3 4\nof 5 6\n", "error: f:2: ", {}, "--comment none"},
      {"3 2\na 1 2\nb 3 4\n", "error: f: it declares 3 words but has 2"},
      {"2 2\na 1 2\nb 3\n", "error: f:3: the line should be a word and 2 numbers"},
      {"2 2\n1 2 3\n4 5\n", "series 2 2|1 2 3|4 5", {.input = "series"}},
  });
}

TEST_CASE("FPS is bits from the lowest of the first byte, under jaccard") {
  const std::string file = "#FPS1\n#num_bits=10\n0102\tthe first\tmore\nC000\t7\n";
  check_readings({
      {file, "vectors the first:1 0 0 0 0 0 0 0 0 1|7:0 0 0 0 0 0 1 1 0 0"},
      {file + "01\tc\n", "error: f:5: the fingerprint has 2 digits"},
      {file + "0104\tc\n", "error: f:5: "},
      {file + "0x01\tc\n", "error: f:5: "},
  });
  CHECK(parse_dataset(file, "f").metric == "jaccard");
  CHECK(parse_dataset(file, "f", {.metric = "hamming"}).metric.empty());
}

TEST_CASE("PrefLib's complete orders are rankings, as places if they have ties") {
  const std::string head = "# FILE NAME: x\n# NUMBER ALTERNATIVES: 3\n# NUMBER VOTERS: 5\n";
  check_readings({
      {head + "3: 2,3,1\n2: 1, 2, 3\n", "sequences <2><3><1>|<1><2><3>"},
      {"3\n1,a \n2,b \n3,c \n5,5,2\n3,2,3,1\n2,1,2,3\n", "sequences <2><3><1>|<1><2><3>"},
      {head + "5: 2,3,1\n", "sequences <3><1><2>", {.metric = "kendall:places=true"}},
      {head + "3: 3,{1,2}\n2: 1,2,3\n", "sequences <2><2><1>|<1><2><3>"},
      {head + "5: 2,3\n", "error: f:4: only PrefLib's complete orders"},
      {head + "4: 2,3,1\n", "error: f: it has 1 order of 4 voters"},
  });
  CHECK(parse_dataset(head + "5: 3,{1,2}\n", "f", {.metric = "kendall"}).metric ==
        "kendall:places=true");
}

TEST_CASE("a .ts file is series without their labels and time stamps") {
  const std::string head = "# remark\n@problemName p\n@classLabel true u v\n";
  check_readings({
      {head + "@data\n1,2,3:u\n4,?,NaN:v\n", "series 1 2 3|4"},
      {head + "@data\n1,2:u\n3,4:v\n", "vectors 1 2|3 4", {.accepted = like_euclidean}},
      {head + "@timeStamps true\n@data\n(2007-01-01 00:00:00,1.5),(2007-01-01 00:01:00,2):u\n",
       "series 1.5 2"},
      {"@problemName p\n@classLabel false\n@data\n1,2\n", "series 1 2"},
      {head + "@data\n1,2:3,4:u\n", "error: f: each case has 2 channels", {}, "--columns 1"},
      {head + "@data\n1,2:3,4:u\n", "series 3 4", {.columns = "2"}},
      {head + "@data\n1,?,3:u\n", "error: f:5: \"?\" is missing"},
      {head + "@equalLength true\n@seriesLength 3\n@data\n1,2:u\n",
       "error: f:7: the case has 2 values"},
  });
  CHECK(notation(parse_dataset(head + "@data\n1:v\n2:u\n", "f").truth.value()) == "v u");
}

TEST_CASE("a format that is known and not read is refused by name, whatever the metric") {
  const std::vector<std::pair<std::string, std::string>> files{
      {">P1;CRAB\ntitle\nMDITIH*\n", "a PIR"},
      {"NAME : a3\nTYPE : TSP\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 2 3\n", "a TSPLIB"},
      {"NAME: a\nTYPE: TSP\nNODE_COORD_SECTION\n1 2 3\n", "a TSPLIB"},
      {"ID   X56734; SV 1; linear; 1859 BP.\nXX\n", "an EMBL"},
      {"HEADER    HYDROLASE\nATOM      1  N\n", "a PDB"},
      {"water\n\n\n  1  0  0  0  0  0  0  0  0  0999 V2000\n", "an SDF"},
      {"LOCUS       AB000001  5 bp\n", "a GenBank"},
      {"PileUp\n\n MSF: 5 Type: P Check: 1 ..\n", "an MSF"},
      {"##fileformat=VCFv4.2\n1\t2\n", "a VCF"},
      {"{\n \"a\": 1\n}\n", "JSON"},
      {"((a:1,b:2):1,c:3);\n", "a Newick"},
      {"PK\3\4....xl/workbook.xml", "an Excel"},
      {"PAR1\x15\4", "a Parquet"},
      {"\x89HDF\r\n", "an HDF5"},
      {"BZh61AY&SY", "compressed with bzip2"},
      {"\x28\xb5\x2f\xfd", "compressed with zstd"},
      {gzipped("RDX3\nX\n\0\0"s), "an R data"}};
  for (const auto& [bytes, title] : files) {
    check_readings({{bytes, "error: f: it is " + title},
                    {bytes, "error: f: it is " + title, {.accepted = like_levenshtein}}});
  }
  CHECK_THROWS_WITH(parse_dataset("Bees\nLocus1\nPop\nb1, 0101\n", "f.gen"),
                    doctest::Contains("it is a GENEPOP file"));
  check_readings({
      {">P1;CRAB\nab\nMD*\n", "sequences P1;CRAB:ABMD*", {.format = "fasta"}},
      {"a b {'weight': 1}\n", "error: f: it is a NetworkX", {}, "write_weighted_edgelist"},
      {">P1;size=3\nACGT\n", "sequences P1;size=3:ACGT"},
      {"{\"a\":1}\n{\"a\":2}\n", "sequences {\"a\":1}|{\"a\":2}", {.accepted = like_levenshtein}},
  });
}

}  // namespace
}  // namespace genielab::io
