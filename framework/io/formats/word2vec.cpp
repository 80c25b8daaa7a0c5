// The text format of word2vec, fastText, gensim and node2vec: the numbers of words and dimensions,
// and then each word with its vector. A word may be "#" or a quote. GloVe's has no first line.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/audit/audit.hpp"
#include "io/formats/readers.hpp"
#include "io/table/number_reader.hpp"
#include "io/text.hpp"
#include "objects/memory.hpp"

namespace genielab::io {

Dataset read_word2vec(Input& input) {
  input.forbid_columns("word2vec text");
  input.notes.emplace_back("word2vec");
  std::string_view rest = input.body();
  const std::optional<Counts> counts = take_counts(rest);
  const std::size_t dimension =
      counts ? counts->length : std::max<std::size_t>(words_of(first_content(rest)).size(), 2) - 1;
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
  if (counts && counts->count != ids.size()) {
    input.refuse(nullptr,
                 "it declares {} but has {}; check that it is whole, or mend the first line",
                 counted(counts->count, "word"), ids.size());
  }
  if (ids.empty()) {
    input.refuse_as_empty();
  }
  audit_names(input, ids, "word");
  Objects vectors = objects::make_vectors(std::move(values), dimension);
  vectors.ids = std::move(ids);
  return {std::move(vectors)};
}

}  // namespace genielab::io
