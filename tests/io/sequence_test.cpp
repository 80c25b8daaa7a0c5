#include <string>

#include "reading.hpp"

namespace genielab::io {
namespace {

const ReadOptions for_edits{.accepted = like_levenshtein};
const ReadOptions for_hamming{.accepted = like_hamming};

TEST_CASE("a line of text is one sequence of code points") {
  check_readings({
      {"\u4e2d\na\n\U0001f600\n", "sequences <20013>|a|<128512>"},
      {"New York\r\n\r\n  Lima \r\n#tag\r\n# remark\r\n", "sequences New York|Lima|#tag"},
      {"a\n\n b\n", "sequences a|| b", {.format = "lines"}},
      {"Room 101\nRoom 102\n", "sequences Room 101|Room 102", for_edits},
      {"abc\n123\n456\n", "sequences abc|123|456", for_edits},
      {"one\ntwo\nsix\nten\nnil\n7\n", "sequences one|two|six|ten|nil|7"},
      {"@ann\n@bob\n", "sequences @ann|@bob"},
      {"\"hello\nsay \"so\"\n", "sequences \"hello|say \"so\""},
      {"aB\n", "sequences AB", {.letter_case = "upper"}},
      {"Smith, Jo\nLee, Al\n", "sequences Smith, Jo|Lee, Al", for_edits, "--columns"},
      {"sequence\nacgt\nacct\n", "sequences acgt|acct"},
      {"name\ngame\nsame\n", "sequences name|game|same", {}, "--header yes"},
      {"city\nLima\n", "sequences Lima", {.header = "yes"}},
  });
}

TEST_CASE("lines of digits are sequences under Hamming, and not one number each") {
  check_readings({
      {"0010110\n1010110\n", "sequences 0010110|1010110", for_hamming},
      {"110\n101\n", "sequences 110|101", for_hamming},
      {"0010110\n1010110\n", "sequences 0010110|1010110"},
      {"0010\n101\n", "sequences 0010|101", for_hamming},
      {"bits\n0010\n1010\n", "sequences 0010|1010", for_hamming},
      {"id,code\na,0010\nb,1010\n", "sequences a:0010|b:1010", for_hamming},
      {"a 0010\nb 1010\n", "sequences a:0010|b:1010", for_hamming},
      {"0 0 1\n1 0 1\n", "vectors 0 0 1|1 0 1", for_hamming},
      {"10\n11\n100\n", "vectors 10|11|100"},
      {"0010\n1010\n", "vectors 10|1010", {.accepted = like_euclidean}, "--input sequences"},
  });
}

TEST_CASE("a table's column of text is clustered when it is the only one or is chosen") {
  check_readings({
      {"\"\",\"x\"\n\"1\",\"a, b\"\n\"2\",\"c\"\n", "sequences 1:a, b|2:c"},
      {"\"Room 1\"\n\"Room 2\"\n", "sequences Room 1|Room 2", for_edits},
      {"id,word\n1,cat\n2,cot\n", "sequences 1:cat|2:cot", for_edits},
      {"name,sequence,gc\nu,acgt,0.5\nv,aagt,0.25\n", "sequences u:acgt|v:aagt", for_edits},
      {"who,town\nann,Lima\nbob,Oslo\n", "sequences ann:Lima|bob:Oslo", {.columns = "town"}},
      {"Towns\nwho,town\nann,Lima\n", "sequences ann:Lima", {.columns = "town"}},
      {"who,zip\nann,01234\nbob,99\n",
       "sequences ann:01234|bob:99",
       {.columns = "zip", .accepted = like_levenshtein}},
      {"who,town\nann,Lima\n", "sequences who:town|ann:Lima", {.columns = "2"}, "--header yes"},
      {"text,id\nhi,1\n#ho,2\n", "error: f:3: ", for_edits, "--comment none"},
      {"ann\tLima\nbob\tOslo\n", "error: f: columns 1, 2 hold text", for_edits, "--columns"},
      {"who,age,cm\nann,30,170\nbob,40,180\n", "error: f: either", for_edits, "--columns"},
      {"id,word\n1,\n2,cot\n", "error: f:2: column \"word\" is empty", for_edits},
  });
}

TEST_CASE("rows of integers are rankings") {
  check_readings({
      {"1 2 3\n3 1\n", "sequences <1><2><3>|<3><1>", for_edits},
      {"1,2,3\n3,1,2\n", "sequences <1><2><3>|<3><1><2>", {.input = "sequences"}},
      {"voter,a,b\nann,1,2\nbob,2,1\n", "sequences ann:<1><2>|bob:<2><1>", for_edits},
      {"1 2\n3 -1\n", "error: f: ", {.input = "sequences"}, "integers from 0"},
      {"1.5 2\n3 1\n", "series 1.5 2|3 1", for_edits},
  });
}

TEST_CASE("FASTA gives the same sequences however it is wrapped, ended and masked") {
  const std::string header = "sp|P1|long, \"header\" " + std::string(300, 'x');
  const std::string expected = "sequences " + header + ":ACGTAC|b:GG";
  check_readings({
      {">" + header + "\nACGTAC\n>b\nGG\n", expected},
      {"\r\n; note\r\n>" + header + "\r\nACg t\r\n\r\nac\r\n> b \r\ngG", expected, for_hamming},
      {">a\naC\n", "sequences a:aC", {.letter_case = "keep"}},
      {">a\n>b\nA\n", "sequences a:|b:A", {}, "f:1: record \"a\" has no sequence"},
      {">a\nA\n>a\nC\n", "sequences a:A|a:C", {}, "f:3: the id \"a\" is also on line 1"},
      {">a\nAC>b\nGT\n", "error: f:2: column 3"},
      {"AC\n>b\nGT\n", "error: f:1: ", {.format = "fasta"}},
      {">a\nA\n", "error: f: --columns is for tables", {.columns = "1"}},
  });
}

TEST_CASE("FASTQ qualities are never taken for headers or sequences") {
  check_readings({
      {"@a 1\nacgt\n+\n@+>#\n@b\nGG\n+b\n#I\n", "sequences a 1:ACGT|b:GG"},
      {"@a\nAC\nGT\n+\nII\n@I\n@b\n\n+\n\n@c\nG\n+\n+",
       "sequences a:ACGT|b:|c:G",
       {},
       "no sequence"},
      {"@a\nAC\n+\nII\n@b\nAC\n+\nI\n", "error: f:5: record \"@b\""},
      {"@a\nAC\n+\nII\n@b\nAC\n", "error: f:5: ", {}, "cut short"},
      {"@a\nAC\n+\nII\nAC\n", "error: f:5: "},
  });
}

}  // namespace
}  // namespace genielab::io
