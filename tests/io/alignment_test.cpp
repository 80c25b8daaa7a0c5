#include <fmt/format.h>

#include <initializer_list>
#include <string>
#include <string_view>

#include "reading.hpp"

namespace genielab::io {
namespace {

void check_alignments(const std::string& expected, std::initializer_list<std::string> files) {
  for (const std::string& file : files) {
    check_readings({{file, expected}, {file, expected, {.accepted = like_hamming}}});
  }
}

TEST_CASE("PHYLIP reads the same in either layout, with options, positions and dots") {
  check_alignments(
      "sequences a:ACGTAC|b:ACCTA-",
      {"2 6 I\na ACG\nb ACC\nTAC\nTA-\n", "2 6 S\na ACG\nTAC\nb ACC\nTA-\n",
       "2 6\na ACGTAC\nb ..C..-\n", "2 6\na\nACGTAC\nb\nACCTA-\n",
       "2 6 W\nW         111011\na         ACGTAC\nb         ACCTA-\n",
       "2 6\na ACG 3\nb ACC 3\n\nTAC 6\nTA- 6\n", "2 6\na ACG\nb ACC\n\na TAC\nb TA-\n",
       "2 6 U\na ACGTAC\nb ACCTA-\n1\n(a,b);\n"});
  check_alignments("sequences a:110110|b:11?000",
                   {"2 6\na 110110\nb 11?000\n", "2 6\na 110 110\nb 11? 000\n"});
  check_readings({
      {"2 6\n1 110110\n2 110000\n", "sequences 1:110110|2:110000"},
      {"2 2\na AC\nb .G\n", "sequences a:AC|b:.G", {.marks = "keep"}},
      {"2 2\na AC\nb AG\n2 2\na AC\nb AG\n", "error: f:4: a second alignment"},
      {"2 7\na 1101101\nb 110000\n", "error: f:3: ", {}, "\"b\" has 6"},
      {"2 1\n3 4\n5 6\n", "vectors 2 1|3 4|5 6"},
      {"3 4 A\n5 6 B\n7 8 A\n", "vectors 3 4|5 6|7 8"},
  });
}

TEST_CASE("PHYLIP that fits both layouts goes by its option or its looks, or is refused") {
  const std::string both = "aa ACGT\nCC ACGT\nbb ACGT\nGG ACGT\n";
  const std::string sequential = "sequences aa:ACGTCCACGT|bb:ACGTGGACGT";
  const std::string interleaved = "sequences aa:ACGTBBACGT|CC:ACGTGGACGT";
  check_readings({
      {"2 10\n" + both, "error: f:1: ", {}, "--format phylip-sequential"},
      {"2 10\n" + both, sequential, {.format = "phylip-sequential"}},
      {"2 10\n" + both, interleaved, {.format = "phylip-interleaved"}},
      {"2 10 S\n" + both, sequential},
      {"2 10 I\n" + both, interleaved},
      {"2 10\naa ACGT\n   CC ACGT\nbb ACGT\n   GG ACGT\n", sequential},
  });
}

TEST_CASE("PAML's names, positions, options and notes are no part of the sequences") {
  check_alignments(
      "sequences a:ACGTAC|b:ACCTA-",
      {"2 6 I\na\nb\n1\nACG\nACC\n4\nTAC\nTA-\n", "2 6 G\nG 2\n121\n212\na\nACGTAC\nb\nACCTA-\n",
       "2 6 GC\n\na  ACG TAC\nb  ACC TA-\n\n// end of file\nnotes\n",
       "2 6\n>\na\nACGTAC\n>\nb\nACCTA-\n"});
  const std::string two = "2 4\na ACGT\nb ACGA\n";
  check_readings({
      {"2 4\nHomo sapiens sapiens  ACGT\nPan paniscus  ACGA\n",
       "sequences Homo sapiens sapiens:ACGT|Pan paniscus:ACGA"},
      {"2 4\n1\nACGT\n2\nACGA\n", "sequences 1:ACGT|2:ACGA"},
      {"2 5\n1         11110\n2         00110\n", "sequences 1:11110|2:00110"},
      {"2 4 2\na         +--+\nb         ++-+\n", "sequences a:+--+|b:++-+"},
      {two + "\nFrom a survey\n", "sequences a:ACGT|b:ACGA", {}, "f:5: the text from here on"},
      {"2 3\n>\na\nACG*\n>\nb\nACC*\n", "error: f:", {}, "declares a PHYLIP alignment"},
      {"2 3 G\nG 2\n121\na\nACGT\nb\nACCT\n", "error: f:", {}, "declares a PHYLIP alignment"},
      {"2 4\n          ACGT\nb         ACGA\n", "error: f:", {}, "any name that is blank"},
      {two + "c ACGG\n", "error: f:4: there is more after the 2 sequences"},
      {"3\n0\t0\t1\t2\n1\t1\t0\t3\n2\t2\t3\t0\n", "matrix 0 1 2:1 2 3"},
  });
}

TEST_CASE("rows of annotation in CLUSTAL are no sequences, and letters may come in tens") {
  const std::string rows = "a ACGTACGTACGT\nb ACGTACGTACGA\n";
  check_alignments(
      "sequences a:ACGTACGTACGT|b:ACGTACGTACGA",
      {"CLUSTAL W --- LocARNA\n\n" + rows + "#A1 ..AAA.......\nfold ((((....)))) (-1.5)\n",
       "CLUSTAL W\n\n!SS_a ..aaaAAAA...\n" + rows, "Made by some tool\n\n" + rows,
       "CLUSTAL W(1.4)\n\na ACGTACGTAC GT\nb ACGTACGTAC GA\n"});
  check_readings(
      {{"List for today\n\nmilk cat\neggs tag\n", "sequences List for today|milk cat|eggs tag"}});
}

TEST_CASE("a row that looks like annotation can be kept") {
  check_readings({{"CLUSTAL W\n\n!a AC\nb AG\n", "sequences !a:AC|b:AG", {.comment = "none"}}});
}

TEST_CASE("CLUSTAL may come from any aligner, and Stockholm's gaps are one symbol") {
  const std::string body = "\n\na  ACGT\n./b  AC-T\n   ** *\n\na  GG\n./b  GA\n   *:\n";
  check_alignments(
      "sequences a:ACGTGG|./b:AC-TGA",
      {"CLUSTAL O(1.2.4) multiple sequence alignment" + body,
       "PROBCONS version 1.12 multiple sequence alignment" + body,
       "Kalign (2.0) alignment in ClustalW format" + body,
       "# STOCKHOLM 1.0\n#=GF SQ 2\na ACGT\n./b AC.T\n#=GC RF xxxx\n\na GG\n./b GA\n//\n"});
  const std::string one = "# STOCKHOLM 1.0\na A.\nb A-\n//\n";
  check_readings({
      {one, "sequences a:A.|b:A-", {.marks = "keep"}},
      {one + one, "error: f:5: there are two alignments"},
      {"CLUSTAL W" + body + "CLUSTAL W" + body, "error: f:10: there are two alignments"},
      {"# STOCKHOLM 1.0\n#=GF SQ 3\na A\nb C\n//\n",
       "sequences a:A|b:C",
       {},
       "declares 3 sequences"},
      {"# STOCKHOLM 1.0\na A\nb C\n", "sequences a:A|b:C", {}, "whole"},
      {"CLUSTAL W\n\na AC\na AG\n\na T\na A\n",
       "sequences a:ACT|a:AGA",
       {},
       "two sequences are named"},
  });
}

std::string nexus(std::string_view format, std::string_view matrix) {
  return fmt::format(
      "#NEXUS\n[a [nested] remark; end]\nBegin data;\nDimensions ntax=2 nchar = 4;\nFormat "
      "{};\nMatrix\n{}\n;\nEnd;\nbegin trees; tree t = (a,b); end;\n",
      format, matrix);
}

TEST_CASE("a NEXUS matrix reads the same however it is laid out") {
  check_alignments(
      "sequences a:ACGT|b's c:ACRT",
      {nexus("datatype=dna", "a ACGT\n'b''s c' ACRT"),
       "[a title]\n" + nexus("", "a ACGT\n'b''s c' ACRT"),
       "begin data; dimensions ntax=2 nchar=4; matrix a ACGT 'b''s c' ACRT; end;",
       nexus("datatype=DNA", "a AC\nGT 'b''s c' a c (GA) t [4]"),
       nexus("interleave matchchar=.", "a AC\n'b''s c' ..\n\n[3]\nA GT\n'b''s c' R."),
       nexus("interleave=no symbols=\"A C G T\"", "a\nACGT\n'b''s c'\nACRT"),
       ("#nexus\nbegin taxa; dimensions ntax=2; taxlabels a 'b''s c'; end;\nbegin characters; "
        "dimensions nchar=4; format transpose; matrix\n1 AA\n2 CC\n3 GR\n4 TT; end;"),
       ("#nexus\nbegin taxa; dimensions ntax=2; taxlabels a 'b''s c'; end;\nbegin characters; "
        "dimensions nchar=4; format nolabels; matrix\nACGT\nACRT; end;")});
  const std::string distances = "#NEXUS\nbegin distances; dimensions ntax=3; format ";
  check_readings({
      {nexus("datatype=standard", "a 01{01}(12)\nb 0(10)12"),
       "sequences a:01<983040><983041>|b:0<983040>12"},
      {nexus("datatype=continuous", "a 1 2 3 4.5\nb 5 6 7 8"), "vectors a:1 2 3 4.5|b:5 6 7 8"},
      {distances + "; matrix a 0 b 1 0 c 2 3 0;", "matrix a b c:1 2 3"},
      {distances + "triangle=upper nodiagonal; matrix a 1 2\nb 3\nc;", "matrix a b c:1 2 3"},
      {distances + "triangle=both; matrix a 0 1 2\nb 1 0 3\nc 2 3 0;", "matrix a b c:1 2 3"},
      {nexus("", "a ACGT\nb ACG"), "error: f:6: \"b\" has 3 values where 4 are declared"},
      {nexus("", "a ACGTA\nb ACGT"), "error: f:7: \"a\" does not fit"},
      {nexus("", "a ACGT"), "error: f:6: the matrix should have 2 rows"},
      {"#NEXUS\nbegin trees; tree t = (a,b); end;", "error: f: it is NEXUS without a matrix"},
  });
}

TEST_CASE("positions in FASTA are no residues, unless the sequences are of digits") {
  const std::string numbered = ">a\n1 acgtacgtac gtacgtacgt\n21 ac\n>b\nACGTACGTAC 10\n";
  check_readings({
      {numbered, "sequences a:ACGTACGTACGTACGTACGTAC|b:ACGTACGTAC"},
      {numbered, "sequences a:1ACGTACGTACGTACGTACGT21AC|b:ACGTACGTAC10", {.marks = "keep"}},
      {">a\n0101 1\n>b\n01?1 0\n", "sequences a:01011|b:01?10"},
      {">a\nC1CCCCCCCCCCC1\n", "sequences a:C1CCCCCCCCCCC1"},
      {">a\n40 38 21\n", "sequences a:403821", {}, "qualities"},
  });
}

TEST_CASE("unknown stretches of an alignment get a warning unless the metric passes over them") {
  const std::string file = ">a\nACGTACGTACGT\n>b\nNNNNNNNNNNGT\n";
  const std::string read = "sequences a:ACGTACGTACGT|b:NNNNNNNNNNGT";
  check_readings({
      {file, read, {.metric = "hamming"}, "--metric hamming:ignore=N-"},
      {file, read, {.metric = "hamming:ignore=N-"}},
  });
}

}  // namespace
}  // namespace genielab::io
