#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include "support/property.hpp"
#include "support/refusal.hpp"
#include "support/sandbox.hpp"
#include "tandemcap/io/readers.hpp"

namespace tandemcap::io {
namespace {

using test::refusal;
using ::testing::HasSubstr;
using Rows = std::vector<std::string>;

struct Reading {
  /// Such as "1010 1100".
  std::string rows;
  std::string warnings;
};

Reading reading_of(const std::string& text, const std::string& layout = "") {
  Warnings warnings;
  const Schedule schedule = read_sequences(
      {text, "s"}, layout.empty() ? Layout{} : parse_layout(layout, "--layout"), warnings);
  Rows rows;
  for (const Sequence& sequence : schedule.sequences)
    rows.push_back(sequence.text(schedule.period));
  return {fmt::format("{}", fmt::join(rows, " ")),
          fmt::format("{}", fmt::join(warnings.lines(), "\n"))};
}

void expect_read(const std::string& text, const std::string& rows, const std::string& layout = "") {
  SCOPED_TRACE(text);
  Reading reading;
  EXPECT_EQ(refusal([&] { reading = reading_of(text, layout); }), "accepted");
  EXPECT_EQ(reading.rows, rows);
  EXPECT_EQ(reading.warnings, "");
}

std::string sample(const std::string& name) {
  return test::contents_of(test::project_path("tests/samples/" + name));
}

TEST(SequenceReader, ReadsTheSamples) {
  expect_read(sample("indented-matrix.json"), "1100 1100");
  expect_read(sample("decimal-comma.csv"), "1010 1100");
  expect_read(sample("one-line-matrix.json"), "10101010 11001100 11110000");
  std::string spread;
  for (int i = 0; i < 9; ++i) spread += "10000000";
  expect_read(sample("numpy-wrapped.txt"), spread + " 11111111" + std::string(64, '0'));
}

TEST(SequenceReader, ReadsLinesAndTables) {
  for (const char* text : {
           "1 0 1 0\n1,1,0,0,",
           "sep=;\n1;0;1;0\n\n1;1;0;0",
           "# a\n1010 # b\n1100 // c\n% d",
           "1.000e+00 0.000e+00 1.0 0.\n1E+00,1,0,-0.0",
           "1\t0\t1\t0\n1\t1\t0\t0\t\n",
           "10 10\n11 00",
           "1010;1100",
           "1 0 1 0; 1 1 0 0",
           "1,0,1,0;1,1,0,0;",
           "\"1,0,1,0\"\n\"1,1,0,0\"",
           "\"1,0\",\"0,0\",\"1,0\",\"0,0\"\n\"1,0\",\"1,0\",\"0,0\",\"0,0\"",
           "WAHR;FALSCH;WAHR;FALSCH\nWAHR;WAHR;FALSCH;FALSCH",
           "Table 1\n1010\n1100",
           "Two nodes of equal duty\n1010\n1100",
           "Sequences (draft 2),,,\nperiod,4,,\n,,,\n1,0,1,0\n1,1,0,0\n,,,",
           "node 1: 1010\nnode 2: 1100",
           "node 1 1 0 1 0\nnode 2 1 1 0 0",
           "1,1,0,1,0\n2,1,1,0,0",
           "node,sequence\n1,1010\n2,1100",
           "0,1010\n1,1100",
           ",0,1,2,3\n0,1,0,1,0\n1,1,1,0,0",
           ",Unnamed: 0,0,1,2,3\n0,0,1,0,1,0\n1,1,1,1,0,0",
           ",a,b,c,d\n7,1,0,1,0\n3,1,1,0,0",
           "0,1,2,3\n1,0,1,0\n1,1,0,0",
           "0,True,False,True,False\n1,True,True,False,False",
           "node,seq\n0,\"[1, 0, 1, 0]\"\n1,\"[1, 1, 0, 0]\"",
           "   0  1  2  3\n0  1  0  1  0\n1  1  1  0  0\n\n[2 rows x 4 columns]",
           "slot  0  1  2  3\nnode\n0     1  0  1  0\n1     1  1  0  0",
           "   0  1  \\\n0  1  0\n1  1  1\n\n   2  3\n0  1  0\n1  0  0",
           "0    1010\n1    1100\ndtype: object",
           "    0     1     2     3\nTrue False  True False\n True  True False False",
           "       a b \\\nnode 1 1 0\nnode 2 1 1\n\n       c d\nnode 1 1 0\nnode 2 0 0",
           "|  |a|b|c|d|\n|--:|--:|--:|--:|--:|\n| 0 | 1 | 0 | 1 | 0 |\n| 1 | 1 | 1 | 0 | 0 |",
           "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",1,0,1,0\n\"2\",1,1,0,0",
           "\"V1\" \"V2\" \"V3\" \"V4\"\n\"1\" TRUE FALSE TRUE FALSE\n\"2\" TRUE TRUE FALSE FALSE",
           "> m\n     [,1] [,2] [,3]\n[1,] 1 0 1\n[2,] 1 1 0\n     [,4]\n[1,] 0\n[2,] 0\n> ",
           "A =\n\n  2×4 logical array\n\n   1   0   1   0\n   1   1   0   0\n\n>> ",
           "A =\n Columns 1 through 3:\n 1 0 1\n 1 1 0\n Column 4:\n 0\n 0",
       }) {
    expect_read(text, "1010 1100");
  }
}

TEST(SequenceReader, ReadsLists) {
  for (const char* text : {
           "[1, 0, 1, 0]\n\"1100\"",
           R"({"sequences": ["1010", "1100"]})",
           R"({"Sequences": [[1, 0, 1.0, 0], [true, true, false, false]]})",
           R"({"columns":[0,1,2,3],"index":[0,1],"data":[[1,0,1,0],[1,1,0,0]]})",
           R"([{"0":1,"1":0,"2":1,"3":0},{"0":1,"1":1,"2":0,"3":0}])",
           R"([{"node":0,"bits":"1010"},{"node":1,"bits":"1100"}])",
           "['1010', '1100']",
           "My sequences\ns = ((True, False, True, False),\n (True, True, False, False),)",
           "[[np.int64(1), np.False_, 1, 0], [np.float64(1.0), 1, 0, 0]]",
           "In [2]: a\nOut[2]:\narray([[1, 0, 1, 0],\n [1, 1, 0, 0]], shape=(2, 4), dtype=uint8)",
           "[array([1., 0., 1.,\n 0.]), array([1, 1, 0, 0], dtype='<i4')]",
           "[1 0\n 1 0]\n[1 1\n 0 0]",
           "A = logical([1 0 1 0; ...\n 1 1 0 0]); % two nodes",
           "[true false true false;true true false false]",
           "int s[2][4] = {{1, 0, 1, 0}, {1, 1, 0, 0}};",
           "m <- rbind(a = c(1L, 0L, 1L, 0L), b = c(1, 1, 0, 0))",
       }) {
    expect_read(text, "1010 1100");
  }
}

TEST(SequenceReader, SaysHowItReadAnAmbiguousFile) {
  struct Case {
    std::string text;
    std::string rows;
    std::string advice;
  };
  for (const Case& ambiguous : std::vector<Case>{
           {"1,0,\n1,1,", "10 11", "the last column is empty"},
           {",1,1\n,1,0", "11 10", "the first column is empty"},
           {"slot,a,b\n0,1,1\n1,0,1\n2,1,0", "101 110", "--layout rows"},
           {"node 1,node 2\n1,1\n0,1\n1,0", "101 110", "--layout rows"},
           {R"({"0":{"0":1,"1":1},"1":{"0":0,"1":1},"2":{"0":1,"1":0}})", "101 110",
            "--layout rows"},
           {"{'b': [1, 0, 1], 'a': [1, 1, 0]}", "101 110", "in the order of the file"},
           {"[1 0 1\n 1 1 0]", "101 110", "as in MATLAB"},
           {"101\n110\nchecked on site", "101 110", "is read as a note"},
       }) {
    SCOPED_TRACE(ambiguous.text);
    Reading reading;
    EXPECT_EQ(refusal([&] { reading = reading_of(ambiguous.text); }), "accepted");
    EXPECT_EQ(reading.rows, ambiguous.rows);
    EXPECT_THAT(reading.warnings, HasSubstr(ambiguous.advice));
  }
}

TEST(SequenceReader, ObeysAStatedLayout) {
  expect_read(sample("pandas-index.csv"), "1010 1100", "index");
  expect_read(sample("pandas-index.csv"), "01010 11100", "no-index");
  expect_read("0,1\n1,0\n1,1", "10 11", "header");
  expect_read("0,1\n1,0\n1,1", "01 10 11", "no-header,rows");
  expect_read("1,1\n0,1\n1,0\n0,0", "1010 1100", "columns");
  expect_read("[[1,1],[0,1],[1,0],[0,0]]", "1010 1100", "Columns");
  expect_read("1\n0\n1", "1 0 1", "rows");
  EXPECT_THAT(refusal([] { reading_of("10\n11", "rows,columns"); }), HasSubstr("contradict"));
  EXPECT_THAT(refusal([] { reading_of("10\n11", "colums"); }), HasSubstr("'columns'"));
  EXPECT_THAT(refusal([] { reading_of("[[1,0],[1,1]]", "index"); }), HasSubstr("for tables"));
}

TEST(SequenceReader, NamesTheCauseAndThePlace) {
  for (const test::Bad& bad : std::vector<test::Bad>{
           {sample("pandas-index.csv"), "--layout index"},
           {"0,1\n1,0\n1,1", "--layout header"},
           {"1\n0\n1", "single column can be 3 sequences of 1 slot"},
           {"1,1\n0,1\n1,0\n0,0", "--layout columns"},
           {"1010\n1120", "line 2, column 3: '2'"},
           {"1O10\n1100\n1111", "line 1, column 2: 'O'"},
           {"1,0,2,0\n1,1,0,0\n1,1,1,1", "line 1, column 5: '2'"},
           {"x,0,1\n1,1,0\n1,1,1", "line 1, column 1: 'x'"},
           {"NA,0,1\nNA,1,0", "a missing value"},
           {"1010\n110", "line 2, column 1: this sequence has 3 slots"},
           {"1010", "at least two nodes"},
           {"[\n1,\n0,\n1\n]", "1 sequence of 3 slots"},
           {"1,,1\n1,,0", "is empty"},
           {"1\t\t1\n1\t\t0", "is empty"},
           {"[[1,,1],[1,,0]]", "is empty"},
           {"[[1,0],[],[1,1]]", "is empty"},
           {"1.01,0\n0,1", "'1.01' is not 0 or 1"},
           {"0,1;1,0\n1,0;0,0", "'0,1' is not 0 or 1"},
           {"10,1,0\n11,0,1", "mixes single slots"},
           {"1,0\n#N/A,1\n0,1", "line 2, column 1: '#N/A' is a spreadsheet's error"},
           {"1,#DIV/0!\n0,#REF!", "spreadsheet's error"},
           {"[[1 0 0 ... 0 0 1]\n [1 1 0 ... 0 0 1]]",
            "line 1, column 9: this printout is shortened"},
           {"[[1 0]\n ...\n [1 1]]", "shortened"},
           {"   0  1  ...  98  99\n0  1  0  ...  1  0\n1  1  1  ...  0  0", "shortened"},
           {"    0  1\n0   1  0\n1   1  1\n.. .. ..\n99  0  1", "shortened"},
           {"1010...\n1100...", "shortened"},
           {"1 0\n1 1\n...", "shortened"},
           {"[1,] 1 0\n[2,] 1 1\n [ reached getOption(\"max.print\") -- omitted 1 row ]",
            "shortened"},
           {"Columns 1 and 2:\n1 0\n1 1\nColumns 5 and 6:\n1 0\n0 0", "shortened"},
           {"[[1,0],[1,1]", "never closed"},
           {"[2 0 1]\n[1 1 0]\n[1 1 1]", "line 1, column 2: '2'"},
           {"[[NaN,0],[1,1]]", "'NaN' is a missing value"},
           {"[[[1,0],[1,1]],[[0,0],[0,1]]]", "third dimension"},
           {"A = [1 0; 1 1]\nB = [0 0; 0 1]", "second matrix"},
           {"A =\n1 0\n1 1\nB =\n0 0\n0 1", "one matrix in a file"},
           {"np.array([[1,0],[1,1]]).T", "is code"},
           {"cbind(c(1,0), c(1,1))", "is code"},
           {"[1 0; 1 1]'", "is code"},
           {R"({"nodes": 2, "sources": []})", "holds no sequences"},
           {R"({"sequences": ["10", "12"]})", "sequence 2"},
           {"\x93NUMPY\x01", "an array as CSV"},
       }) {
    EXPECT_THAT(refusal([&] { reading_of(bad.text); }), HasSubstr(bad.words)) << bad.text;
  }
}

TEST(SequenceReader, RefusesWhatIsNotAMatrixAlone) {
  for (const test::Bad& bad : std::vector<test::Bad>{
           {"structure(c(1, 1, 0, 1,\n1, 0, 0, 0), dim = c(2L, 4L))", "'structure(' is code"},
           {"tensor([[1, 0, 1],\n [1, 1, 0]])", "'tensor(' is code"},
           {"[[1]]\n[1] 1 0 1\n[4] 0\n\n[[2]]\n[1] 1 1 0 0", "line 2, column 1: this is R's"},
           {"$a\n[1] 1 0 1\n\n$b\n[1] 1 1 0", "printout of a vector"},
           {R"([1] "1010" "1100")", "printout of a vector"},
           {"# name: A\n# type: bool matrix\n# ndims: 2\n 2 4\n1\n1\n0\n1\n1\n0\n0\n0", "csvwrite"},
           {"# name: A\n# type: sparse matrix\n# nnz: 2\n1 1 1\n1 1 1", "Octave's own format"},
           {"a,1,0,1\nb,1,1,0\nTotal,2,1,1", "line 3, column 1: the row 'Total' is no node"},
           {"a,1,0,0\nb,0,1,0\nTotal,1,1,0", "the row 'Total' is no node"},
           {"a,b,c,sum,remark\n1,0,0,1,\n0,1,0,1,checked", "the column 'sum' holds no slots"},
           {"   a  b  c  sum\n0  1  0  0    1\n1  0  1  0    1", "the column 'sum' holds no slots"},
           {"a,b,c,node\n1,0,0,0\n0,1,0,1", "the column 'node' holds no slots"},
           {"a,b,c,remark\n1,0,0,\n0,1,0,checked", "'checked' is not 0 or 1"},
       }) {
    EXPECT_THAT(refusal([&] { reading_of(bad.text); }), HasSubstr(bad.words)) << bad.text;
  }
}

TEST(SequenceReader, ReadsAnyMatrixWithAHeaderAndAnIndexOrInBrackets) {
  test::for_all(200, [] {
    Rows rows(test::draw_int(2, 13));
    const int period = test::draw_int(2, 13);
    const std::string separator(1, ",;\t "[test::draw_int(0, 3)]);
    const int base = test::draw_int(0, 1);
    std::string table = " ";
    Rows lists;
    for (int slot = 0; slot < period; ++slot) table += separator + std::to_string(slot + base);
    for (std::size_t node = 0; node < rows.size(); ++node) {
      for (int slot = 0; slot < period; ++slot) rows[node] += "01"[test::draw_int(0, 1)];
      table += fmt::format("\n{}{}{}", node + base, separator, fmt::join(rows[node], separator));
      lists.push_back(fmt::format("[{}]", fmt::join(rows[node], base == 0 ? ",\n" : " ")));
    }
    const std::string expected = fmt::format("{}", fmt::join(rows, " "));
    expect_read(table, expected, "rows");
    expect_read(fmt::format("[{}]", fmt::join(lists, "\n")), expected, "rows");
  });
}

}  // namespace
}  // namespace tandemcap::io
