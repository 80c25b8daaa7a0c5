#include "io/signatures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "io/formats/readers.hpp"
#include "io/guesses/guesses.hpp"
#include "io/text.hpp"

namespace genielab::io {
namespace {

using namespace std::string_view_literals;

/// How a format shows. All parts that are given must hold; one with none never shows.
struct Mark {
  /// At `offset` of the file as it is stored, but for gzip.
  std::string_view bytes;
  std::size_t offset = 0;
  /// How the first line that is not blank starts, in lower case. Alternatives are between bars.
  std::string_view line;
  /// Somewhere in the first signature_size bytes, with alternatives between bars.
  std::string_view nearby;
  bool (*test)(const Input& input) = nullptr;
  /// How the file's name ends, with alternatives between bars.
  std::string_view extension;
  /// For a test that may well be wrong.
  const Rule* guess = nullptr;
};

struct Signature {
  Mark mark;
  Format format;
  std::string_view remedy;
};

Signature unread(Mark mark, std::string_view title, std::string_view remedy) {
  return {mark, {"", title, nullptr}, remedy};
}

bool is_json(const Input& input) {
  const std::string_view first = first_content(input.body());
  // One record a line may be meant as a string.
  return first == "{" || first == "[" ||
         (!input.wants_only(Kind::sequences) &&
          (first.starts_with("{\"") || first.starts_with("[{") || first.starts_with("[[")));
}

bool is_newick(const Input& input) {
  std::string_view rest = input.body();
  const std::string_view first = take_content(rest);
  return first.starts_with('(') && first.ends_with(';') && first.find(',') != first.npos &&
         (!input.wants_only(Kind::sequences) || first_content(rest).empty());
}

bool is_msf(const Input& input) {
  return mentions(input.text.substr(0, signature_size), {"check:"});
}

bool has_counts_of_atoms(const Input& input) {
  std::string_view rest = input.body();
  for (int title = 0; title < 3; ++title) {
    take_line(rest);
  }
  const std::string_view line = trim(take_line(rest));
  return (line.ends_with(" V2000") || line.ends_with(" V3000")) && is_digit(line[0]);
}

bool has_edge_attributes(const Input& input) {
  const std::vector<std::string_view> words = words_of(first_content(input.body(), "#"));
  return words.size() > 2 && (words[2].starts_with("{'") || words[2] == "{}") &&
         words.back().ends_with('}') && !input.wants_only(Kind::sequences);
}

bool starts_with_count(const Input& input) { return is_digits(first_content(input.body())); }

constexpr std::string_view to_fasta =
    "convert it to FASTA with Biopython's SeqIO.convert or EMBOSS's seqret";
constexpr std::string_view to_csv =
    "save the sheet as CSV, or load it with pandas.read_excel for the Python package";
constexpr std::string_view to_pairs = "write its edges as rows of name, name and distance";
constexpr std::string_view to_fps = "write fingerprints as FPS with RDKit or Open Babel";
constexpr std::string_view to_table =
    "load it in Python, and pass the array to genielab.Genie or save it with numpy.save";

/// The first that fits counts, so the particular come before the general.
const std::vector<Signature>& signatures() {
  static const std::vector<Signature> all{
      {{.bytes = "\x93NUMPY"}, {"npy", "a NumPy array", read_npy}},
      unread({.bytes = "PK\3\4", .nearby = "xl/"}, "an Excel workbook", to_csv),
      unread({.bytes = "PK\3\4", .extension = ".xlsx|.xlsm"}, "an Excel workbook", to_csv),
      unread({.bytes = "PK\3\4", .nearby = "opendocument.spreadsheet"}, "an OpenDocument sheet",
             to_csv),
      unread({.bytes = "PK\3\4", .nearby = ".npy"}, "a zip archive of NumPy arrays (.npz)",
             "unzip it, and give one .npy file"),
      unread({.bytes = "PK\3\4"}, "a zip archive",
             "unzip it, or save the sheet as CSV if it is a workbook"),
      unread({.bytes = "\xd0\xcf\x11\xe0"}, "an Excel workbook", to_csv),
      unread({.bytes = "1AY&SY", .offset = 4, .nearby = "BZh"}, "compressed with bzip2",
             "pipe it through bzcat"),
      unread({.bytes = "\xfd\x37zXZ"}, "compressed with xz", "pipe it through xzcat"),
      unread({.bytes = "\x28\xb5\x2f\xfd"}, "compressed with zstd", "pipe it through zstdcat"),
      unread({.bytes = "\x04\x22\x4d\x18"}, "compressed with lz4", "pipe it through lz4cat"),
      unread({.bytes = "\x1f\x9d"}, "compressed with compress", "pipe it through zcat"),
      unread({.bytes = "\x1f\x8b"}, "gzipped twice", "pipe it through zcat"),
      unread({.bytes = "7z\xbc\xaf"}, "a 7-Zip archive", "unpack it"),
      unread({.bytes = "Rar!\x1a"}, "a RAR archive", "unpack it"),
      unread({.bytes = "ustar", .offset = 257, .nearby = "\0\0"sv}, "a tar archive", "unpack it"),
      unread({.bytes = "PAR1\x15"}, "a Parquet file",
             "load it with pandas.read_parquet for the Python package, or save it as CSV"),
      unread({.bytes = "ARROW1\0"sv}, "an Arrow or Feather file",
             "load it with pandas.read_feather for the Python package, or save it as CSV"),
      unread({.bytes = "MATLAB ", .nearby = "MAT-file"}, "a MATLAB file",
             "load it with scipy.io.loadmat, and save the array with numpy.save"),
      unread(
          {.bytes = "\x89HDF"}, "an HDF5 file",
          "load it with h5py or anndata for the Python package, or save the array with numpy.save"),
      unread({.bytes = "CDF", .nearby = "\0\0\0"sv}, "a NetCDF file", to_table),
      unread({.bytes = "X\n\0\0"sv}, "an R data file", "save the table with write.csv"),
      unread({.bytes = "RDX", .nearby = "\nX\n\0"sv}, "an R data file",
             "save the table with write.csv"),
      unread({.bytes = "\x80\2"}, "a Python pickle", to_table),
      unread({.bytes = "\x80\3"}, "a Python pickle", to_table),
      unread({.bytes = "\x80\4"}, "a Python pickle", to_table),
      unread({.bytes = "\x80\5"}, "a Python pickle", to_table),
      unread({.bytes = "SQLite format 3\0"sv}, "an SQLite database",
             "export the table with sqlite3 -header -csv"),
      unread({.bytes = "$FL2@(#)"}, "an SPSS file", "save the table as CSV"),
      unread({.bytes = "<stata_dta>"}, "a Stata file", "save the table as CSV"),
      unread({.bytes = "SIMPLE  =  "}, "a FITS file", to_table),
      unread({.bytes = "\0\0\x08"sv}, "an IDX array, as of MNIST", to_table),
      unread({.bytes = "BAM\1"}, "a BAM file", "convert it with samtools fasta"),
      unread({.bytes = "%PDF-"}, "a PDF document", "save its table as CSV"),
      unread({.bytes = "\x89PNG"}, "a PNG image", to_table),
      unread({.bytes = "\xff\xd8\xff"}, "a JPEG image", to_table),

      unread({.test = is_pir}, "a PIR (NBRF) file", to_fasta),
      {{.test = is_fasta}, {"fasta", "FASTA", read_fasta}},
      {{.test = is_arff}, {"arff", "ARFF", read_arff}},
      {{.test = is_ts}, {"ts", "a .ts file of series", read_ts}},
      unread({.line = "@hd\t|@sq\t"}, "a SAM file", "convert it with samtools fasta"),
      {{.test = is_fastq}, {"fastq", "FASTQ", read_fastq}},
      {{.line = "#nexus"}, {"nexus", "NEXUS", read_nexus}},
      {{.line = "[", .nearby = "#NEXUS|#nexus"}, {"nexus", "NEXUS", read_nexus}},
      {{.line = "begin data;|begin taxa;|begin characters;"}, {"nexus", "NEXUS", read_nexus}},
      {{.line = "# stockholm"}, {"stockholm", "a Stockholm alignment", read_stockholm}},
      {{.line = "%%matrixmarket|%matrixmarket"},
       {"matrix-market", "a Matrix Market file", read_matrix_market}},
      {{.line = "#fps1"}, {"fps", "FPS fingerprints", read_fps}},
      {{.test = is_preflib}, {"preflib", "PrefLib orders", read_preflib}},
      unread({.line = "#fpc1"}, "a file of count fingerprints (FPC)", to_fps),
      unread({.line = "name|type|comment|dimension", .nearby = "EDGE_WEIGHT_|NODE_COORD_SECTION"},
             "a TSPLIB file",
             "cut out the rows of its NODE_COORD_SECTION, or load it with tsplib95 for the Python "
             "package"),
      unread({.line = "locus  ", .nearby = " bp | aa | bp\n| aa\n|\nORIGIN|\nDEFINITION"},
             "a GenBank file", to_fasta),
      unread({.line = "id   ", .nearby = " AA.\n| BP.\n|\nSQ   Seq|\nXX\n"},
             "an EMBL or UniProt file", to_fasta),
      unread({.line = ";", .extension = ".mase"}, "a MASE alignment", to_fasta),
      unread({.line = "!!aa_|!!na_"}, "a GCG or MSF file", to_fasta),
      unread({.nearby = " MSF: ", .test = is_msf}, "an MSF alignment", to_fasta),
      unread({.line = "#mega"}, "a MEGA file",
             "export it from MEGA as FASTA, or its distances as CSV"),
      unread({.line = "##maf|track", .nearby = "##maf"}, "a MAF alignment", to_fasta),
      unread({.line = "#formatversion mauve"}, "an XMFA alignment", to_fasta),
      unread({.line = "##fileformat=vcf"}, "a VCF file",
             "compute distances with plink --distance square, or an alignment with bcftools "
             "consensus"),
      unread({.nearby = "\nPop\n|\nPOP\n|\npop\n", .extension = ".gen"}, "a GENEPOP file",
             "compute distances with adegenet in R, and save them as CSV"),
      unread({.line = "##gff-version"}, "a GFF file",
             "extract its sequences as FASTA with gffread"),
      unread({.line = "header    |atom      |cryst1  ",
              .nearby = "\nATOM  |\nHETATM|\nREMARK |\nCOMPND "},
             "a PDB structure", "write the coordinates as CSV"),
      unread({.line = "data_", .nearby = "\nloop_"}, "a CIF structure",
             "write the coordinates as CSV"),
      unread({.test = has_counts_of_atoms}, "an SDF or MOL file", to_fps),
      unread({.line = "*vertices |*network "}, "a Pajek network", to_pairs),
      unread({.test = has_edge_attributes}, "a NetworkX edge list with attributes",
             "save it with write_weighted_edgelist"),
      unread({.line = "graph|digraph|creator", .nearby = "node ["}, "a GML or DOT graph", to_pairs),
      unread({.test = starts_with_count, .extension = ".xyz"}, "an XYZ structure",
             "write the coordinates as CSV"),
      unread({.line = "ply", .nearby = "\nelement vertex "}, "a PLY mesh",
             "write the vertices as CSV"),
      unread({.line = "version https://git-lfs"}, "a Git LFS pointer",
             "fetch the data with git lfs pull"),
      unread({.line = "<!doctype html|<html"}, "an HTML page",
             "fetch the raw file, or save its table as CSV"),
      unread({.line = "<?xml"}, "XML",
             "load it with pandas.read_xml for the Python package, or save it as CSV"),
      unread({.test = is_json}, "JSON",
             "load it with pandas.read_json for the Python package, or save it as CSV"),
      unread({.test = is_newick}, "a Newick tree",
             "write the distances between its leaves as a matrix"),
      {{.test = is_clustal}, {"clustal", "a CLUSTAL alignment", read_clustal}},
      {{.test = looks_like_clustal, .guess = &rules::block_under_banner},
       {"clustal", "a CLUSTAL alignment", read_clustal}},
      {{.test = looks_like_libsvm, .guess = &rules::indexed_values},
       {"libsvm", "a libsvm file", read_libsvm}},
      {{.test = looks_like_word2vec, .guess = &rules::counted_words},
       {"word2vec", "word2vec text", read_word2vec}},
      {{.test = looks_like_phylip, .guess = &rules::counted_taxa},
       {"phylip", "PHYLIP", read_phylip}},
      // With something in front of its banner, such a file would pass for a table.
      {{.nearby = "%%MatrixMarket matrix "},
       {"matrix-market", "a Matrix Market file", read_matrix_market}},
      {{.extension = ".fasta|.fa|.fna|.faa"}, {"fasta", "FASTA", read_fasta}},
      {{.extension = ".fastq|.fq"}, {"fastq", "FASTQ", read_fastq}},
      {{.extension = ".fps"}, {"fps", "FPS fingerprints", read_fps}},

      {{}, {"phylip-interleaved", "PHYLIP", read_phylip}},
      {{}, {"phylip-sequential", "PHYLIP", read_phylip}},
      {{}, {"table", "a table", read_unmarked}},
      {{}, {"lines", "lines of text", read_lines}},
      {{}, {"pairs", "a list of pairs", read_unmarked}},
      {{}, {"square", "a square or triangular matrix", read_unmarked}},
      {{}, {"condensed", "a condensed matrix", read_unmarked}},
      {{}, {"condensed-lower", "a lower triangle by rows", read_unmarked}},
  };
  return all;
}

bool shows(const Mark& mark, std::string_view start, const Input& input) {
  const std::string line = mark.line.empty() ? "" : lower_case(first_content(start));
  const auto any = [](std::string_view choices, auto holds) {
    return choices.empty() || std::ranges::any_of(split(choices, '|'), holds);
  };
  const bool marked = !mark.bytes.empty() || !mark.line.empty() || !mark.nearby.empty() ||
                      mark.test != nullptr || !mark.extension.empty();
  return marked && start.substr(std::min(mark.offset, start.size())).starts_with(mark.bytes) &&
         any(mark.line, [&](std::string_view choice) { return line.starts_with(choice); }) &&
         any(mark.nearby, [&](std::string_view part) { return start.find(part) != start.npos; }) &&
         any(mark.extension, [&](std::string_view end) { return input.has_extension({end}); }) &&
         (mark.test == nullptr || mark.test(input));
}

const Format* announced_format(std::string_view start, bool binary, Input& input) {
  for (const auto& [mark, format, remedy] : signatures()) {
    if (mark.bytes.empty() == binary || !shows(mark, start, input)) {
      continue;
    }
    if (format.read == nullptr) {
      input.refuse(nullptr, "it is {}, which is not read; {}{}", format.title, remedy,
                   binary ? ""
                          : fmt::format(" (if it is something else, see {})",
                                        input.flag(&ReadOptions::format)));
    }
    if (mark.guess != nullptr) {
      input.guess(*mark.guess);
    }
    return &format;
  }
  return nullptr;
}

}  // namespace

const Format* binary_format_of(std::string_view start, Input& input) {
  const Format* const format = announced_format(start, true, input);
  return input.options.format == "npy" ? &format_named("npy") : format;
}

const Format* text_format_of(Input& input) {
  if (input.options.format) {
    // ARFF is a table that declares its columns.
    const bool arff = input.options.format == "table" && is_arff(input);
    return &format_named(arff ? "arff" : *input.options.format);
  }
  return announced_format(input.body().substr(0, signature_size), false, input);
}

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  for (const Signature& signature : signatures()) {
    names.emplace_back(signature.format.name);
  }
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  std::erase(names, "");
  return names;
}

const Format& format_named(std::string_view name) {
  const auto is_named = [&](const Signature& signature) { return signature.format.name == name; };
  return std::ranges::find_if(signatures(), is_named)->format;
}

}  // namespace genielab::io
