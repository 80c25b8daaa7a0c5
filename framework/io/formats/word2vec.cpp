// The text format of word2vec, fastText, gensim and node2vec: the numbers of words and dimensions,
// and then each word with its vector. A word may be "#" or a quote. GloVe's has no first line.
#include "io/formats/readers.hpp"
#include "io/guesses/names.hpp"
#include "io/table/number_reader.hpp"
#include "io/text.hpp"
#include "objects/memory.hpp"

namespace genielab::io {
namespace {

struct WordCounts {
  std::uint64_t words;
  std::uint64_t dimension;
};

std::optional<WordCounts> take_word_counts(std::string_view& text) {
  std::string_view rest = text;
  std::string_view line = take_content(rest);
  const WordCounts counts{parse_count(take_word(line)).value_or(0),
                          parse_count(take_word(line)).value_or(0)};
  if (counts.words == 0 || counts.dimension == 0 || !line.empty()) {
    return std::nullopt;
  }
  text = rest;
  return counts;
}

}  // namespace

bool is_word2vec(const Input& input) {
  std::string_view rest = input.body();
  const std::optional<WordCounts> counts = take_word_counts(rest);
  const std::vector<std::string_view> words = words_of(counts ? first_content(rest) : "");
  if (!counts || words.size() - 1 != counts->dimension || words.empty() ||
      !std::all_of(words.begin() + 1, words.end(), is_number)) {
    return false;
  }
  // Rows of numbers alone may be series, and "2020 2" may be a header.
  const bool adds_up = counts->words + 1 == input.line_count;
  return any_number(words[0])
             ? counts->dimension > 1 &&
                   (input.wants(Kind::vectors) &&
                    (adds_up || !input.wants(Kind::sequences) || input.wants_anything()))
             : adds_up || counts->dimension > 1;
}

Dataset read_word2vec(Input& input) {
  input.forbid_columns("word2vec text");
  input.notes.emplace_back("word2vec");
  std::string_view rest = input.body();
  const std::optional<WordCounts> counts = take_word_counts(rest);
  const std::size_t dimension =
      counts ? counts->dimension
             : std::max<std::size_t>(words_of(first_content(rest)).size(), 2) - 1;
  std::vector<double> values;
  objects::reserve_large(values,
                         std::min<double>(1.0 * input.line_count * dimension, rest.size() / 2.0));
  std::vector<std::string> ids;
  while (!rest.empty()) {
    const std::vector<std::string_view> words = words_of(take_line(rest));
    if (words.empty()) {
      continue;
    }
    // A few of GloVe's words have spaces in them.
    if (words.size() <= dimension ||
        (words.size() > dimension + 1 && any_number(words[words.size() - dimension - 1]))) {
      input.refuse(words[0].data(), "the line should be a word and {}, but has {}; mend it",
                   counted(dimension, "number"), words.size() - 1);
    }
    ids.emplace_back(words[0].begin(), words[words.size() - dimension - 1].end());
    for (const std::string_view word : std::span(words).last(dimension)) {
      values.push_back(required_number(input, word));
    }
  }
  if (counts && counts->words != ids.size()) {
    input.refuse(nullptr,
                 "it declares {} but has {}; check that it is whole, or mend the first line",
                 counted(counts->words, "word"), ids.size());
  }
  if (ids.empty()) {
    input.refuse_as_empty();
  }
  if (const std::optional<Repeat> repeat = find_repeat(ids)) {
    input.warn(nullptr, "the word {} comes twice; rename one to tell them apart in the results",
               excerpt(ids[repeat->first]));
  }
  Objects vectors = objects::make_vectors(std::move(values), dimension);
  vectors.ids = std::move(ids);
  return {std::move(vectors)};
}

}  // namespace genielab::io
