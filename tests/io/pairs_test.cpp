#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>

#include "objects/machine.hpp"
#include "reading.hpp"

namespace genielab::io {
namespace {

TEST_CASE("a list of pairs reads the same with any header, extra columns and directions") {
  for (const std::string file :
       {"a b 1\na c 2\nb c 3\n", "from,to,km\na,b,1\na,c,2\nb,c,3\n",
        "a\ta\t0\na\tb\t1\na\tc\t2\nb\ta\t1\nb\tb\t0\nb\tc\t3\nc\ta\t2\nc\tb\t3\nc\tc\t0\n",
        "a\tb\t1\t0\t9/10\na\tc\t2\t0\t8/10\nb\tc\t3\t0\t7/10\n", ",,0\na,b,1\na,c,2\nb,c,3\n",
        "level_0,level_1,0\na,b,1\na,c,2\nb,c,3\n",
        "id1,id2,matches,distance\na,b,9,1\na,c,8,2\nb,c,7,3\n",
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
      {"home,away,x,y\na,b,1,0\na,c,2,0\nb,c,3,0\n",
       "matrix a b c:1 2 3",
       {.format = "pairs"},
       "--columns"},
  });
}

TEST_CASE("similarities without a diagonal show by their name, their tool or their trend") {
  const std::string rows = "a,b,0.75\na,c,0.5\nb,c,0.25\n";
  const std::string blast =
      "7\tgi|5\t97.5\t500\t5\t0\t1\t500\t1\t500\t1e-50\t800\n"
      "7\tgi|6\t50.0\t400\t200\t0\t1\t400\t1\t400\t1e-9\t90\n";
  const std::string groups = "a b 0.96875\na c 0.25\na d 0.25\nb c 0.25\nb d 0.25\nc d 0.9375\n";
  check_readings({
      {"x,y,weight\n" + rows, "matrix a b c:0.75 0.5 0.25", {}, "--similarity 1"},
      {"x,y,weight\n" + rows, "matrix a b c:0.75 0.5 0.25", {.similarity = "none"}},
      {"x,y,JaccardDistance\n" + rows, "matrix a b c:0.75 0.5 0.25"},
      {"x,y,weight\na,a,0\n" + rows, "matrix a b c:0.75 0.5 0.25"},
      {"#IID1,IID2,KINSHIP\n" + rows, "error: f: column \"KINSHIP\"", {}, "--similarity 1"},
      {"CHR_A BP_A SNP_A CHR_B BP_B SNP_B R2\n1 5 u 1 6 v 0.75\n1 5 u 1 9 w 0.5\n",
       "matrix u v w:0.25 0.5 inf",
       {.similarity = "1"}},
      {"CHR_A BP_A SNP_A CHR_B BP_B SNP_B R2\n1 500 1:500 1 600 1:600 0.75\n"
       "1 500 1:500 1 900 1:900 0.5\n",
       "matrix 1:500 1:600 1:900:0.25 0.5 inf",
       {.similarity = "1"}},
      {blast, "error: f: column \"pident\"", {}, "--similarity 100"},
      {blast, "matrix 7 gi|5 gi|6:2.5 50 inf", {.similarity = "100"}},
      {groups, "matrix a b c d:0.96875 0.25 0.25 0.25 0.25 0.9375", {}, "--similarity 1"},
      {"a b 0.25\na c 1\na d 1\nb c 1\nb d 1\nc d 0.5\n", "matrix a b c d:0.25 1 1 1 1 0.5"},
      {"a b 98\na c 85\nb d 91\n", "matrix a b c d:98 85 inf inf 91 inf", {}, "--similarity 100"},
  });
}

TEST_CASE("two columns of names beside several features stay a table") {
  const std::string rows = "a,b,1,7\na,c,2,8\nb,c,3,9\n";
  for (const std::string header : {"from,to,distance,fare\n", "team1,team2,score1,score2\n"}) {
    check_readings({{header + rows, "vectors 1 7|2 8|3 9", {}, "--format pairs"},
                    {header + rows, "vectors 7|8|9", {.columns = "4"}, "--format pairs"},
                    {header + rows, "vectors 1 7|2 8|3 9", {.format = "table"}}});
  }
  check_readings({
      {"a,b,1,7\na,c,2,8\nb,d,3,9\n", "vectors 1 7|2 8|3 9", {}, "--format pairs"},
      {"a,b,-1\na,c,2\nb,c,3\n", "error: f:1: ", {}, "--format table"},
  });
}

TEST_CASE("two like names in a header do not make pairs of a table of features") {
  check_readings({
      {"FID,IID,height,weight\nf,a,1,7\ng,b,2,8\n", "vectors f:1 7|g:2 8"},
      {"#FID\tIID\tPC1\tPC2\n0\t4\t0.5\t7.5\n0\t9\t2.5\t8.5\n", "vectors 4:0.5 7.5|9:2.5 8.5"},
      {"#FID\tIID\tPC1\tPC2\n0\tu\t0.5\t7.5\n0\tv\t2.5\t8.5\n", "vectors u:0.5 7.5|v:2.5 8.5"},
      {",FID,IID,PC1\n0,0,4,0.5\n1,0,9,2.5\n", "vectors 0:0.5|1:2.5"},
      {"subject,referral,distance,age\ns,GP,3,40\nt,ER,5,50\n", "vectors s:3 40|t:5 50"},
      {"subject,target,distance,rt\ns,u,3,40\nt,v,5,50\n",
       "vectors s:3 40|t:5 50",
       {},
       "--format pairs"},
      {"model,FID,recall\na,9.5,0.5\nb,7.5,0.25\n", "vectors a:9.5 0.5|b:7.5 0.25"},
      {"fastq_1,fastq_2,read_count,gc\na,b,1,7\nc,d,2,8\n", "vectors a:1 7|c:2 8"},
      {"address1,address2,size,score\na,b,1,7\nc,d,2,8\n", "vectors a:1 7|c:2 8"},
      {"sensor1,sensor2,weight\n6.5,8.5,5\n0.5,7.5,7\n", "vectors 6.5 8.5 5|0.5 7.5 7"},
      {"item1,item2,item3,score\n4,1,2,9\n7,2,4,5\n", "vectors 4 1 2 9|7 2 4 5"},
      {"team1,team2,elo,count\na,b,1,7\na,c,2,8\nb,c,3,9\n",
       "vectors 1 7|2 8|3 9",
       {},
       "--format pairs"},
  });
}

TEST_CASE("rows that have a name of their own are objects, whatever stands beside it") {
  check_readings({
      {"employee,boss,pay,age\ne2,e1,5,30\ne3,e1,6,40\ne4,e2,7,50\n",
       "vectors e2:5 30|e3:6 40|e4:7 50"},
      {"employee,boss,pay\ne2,e1,5\ne3,e1,6\ne4,e2,7\n", "vectors e2:5|e3:6|e4:7"},
      {"boss,employee,pay\ne1,e2,5\ne1,e3,6\ne2,e4,7\n", "vectors 5|6|7"},
      {"read1,read2,length,gc\nr1,r2,5,30\nr3,r4,6,40\n", "vectors r1:5 30|r3:6 40"},
      {"query,reference,length,gc\nr1,c1,5,30\nr2,c1,6,40\n", "vectors r1:5 30|r2:6 40"},
      {"first,last,math,art\nLee,Kim,6,7\nKim,Lee,2,8\nLee,Kim,3,9\nJo,Lee,4,5\n",
       "vectors 6 7|2 8|3 9|4 5"},
      {"from,to,km\na,b,5\nb,c,6\nc,d,7\n", "vectors a:5|b:6|c:7", {}, "--format pairs"},
      {"u,v,distance\na,b,5\nb,c,6\nc,d,7\n", "vectors a:5|b:6|c:7", {}, "--format pairs"},
  });
}

TEST_CASE("a measure is known by a word of its name, and not by letters within a word") {
  const std::string rows = "a,b,7,1\na,c,8,2\nb,c,9,3\n";
  for (const std::string name :
       {"dist", "snp_dists", "MashDist", "pdist", "p.distance", "dissimilarity"}) {
    check_readings({{fmt::format("id1,id2,n,{}\n{}", name, rows), "matrix a b c:1 2 3"}});
  }
  for (const std::string name : {"district", "distinct_sites", "redistributed", "underscores"}) {
    check_readings({{fmt::format("id1,id2,n,{}\n{}", name, rows),
                     "vectors 7 1|8 2|9 3",
                     {},
                     "--format pairs"}});
  }
}

TEST_CASE("unnamed similarities show on any scale, even if only near pairs are listed") {
  std::string distances;
  std::string scores;
  for (int a = 0; a < 20; ++a) {
    for (int b = a + 1; b < std::min(a + 5, 20); ++b) {
      const double distance = std::pow(b, 1.1) - std::pow(a, 1.1);
      distances += fmt::format("s{} s{} {}\n", a, b, distance);
      scores += fmt::format("s{} s{} {}\n", a, b, 500 * std::exp(-distance));
    }
  }
  CHECK(parse_dataset(distances, "f").warnings.empty());
  CHECK(has(spaced(parse_dataset(scores, "f").warnings), "for similarities use --similarity"));
}

TEST_CASE("any cell but a date may name an object, in rows of any width") {
  check_readings({
      {"17-1 17-2 1\n17-1 18-1 2\n17-2 18-1 3\n", "matrix 17-1 17-2 18-1:1 2 3"},
      {"5.1 5.2 1 u\n5.1 5.3 2 u\n5.1 6.1 3 u\n5.2 5.3 4 u\n5.2 6.1 5 u\n5.3 6.1 6 u\n",
       "matrix 5.1 5.2 5.3 6.1:1 2 3 4 5 6",
       {},
       "--format table"},
      {"ERR1 SRR22 3\nSRR5 ERR40 1\nERR1 SRR6 2\n", "vectors 3|1|2", {}, "--format pairs"},
      {"1/1/20,2/1/20,1\n1/1/20,3/1/20,2\n2/1/20,3/1/20,3\n", "vectors 1|2|3"},
      {"1 2 3 4\n5 6 7 8\n", "error: f:2: ", {.input = "matrix"}, "--format pairs"},
      {"1 2 3 4\n5 6 7 8\n", "error: f: ", {.input = "matrix", .columns = "3"}, "--format pairs"},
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
  // The first name alone fills the part that is surveyed.
  const std::string folder(600, 'x');
  std::string triangle;
  for (int first = 0; first < 250; ++first) {
    for (int second = first + 1; second < 250; ++second) {
      triangle += fmt::format("{}s{} s{} 1\n", first == 0 ? folder : "", first, second);
    }
  }
  CHECK(parse_dataset(triangle, "f").objects.count == 250);
  // Just too many for this machine.
  const auto pairs = static_cast<std::size_t>(std::sqrt(objects::usable_memory() / 32.0)) + 9;
  std::string sparse;
  for (std::size_t pair = 0; pair < pairs; ++pair) {
    sparse += fmt::format("a{0} b{0} 1\n", pair);
  }
  check_readings({{sparse,
                   fmt::format("error: f: the distances between {} objects need", 2 * pairs),
                   {.format = "pairs"},
                   "iB, which is more than half"}});
}

}  // namespace
}  // namespace genielab::io
