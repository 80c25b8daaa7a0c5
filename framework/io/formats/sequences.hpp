// Text as sequences of code points.
#pragma once

#include <string_view>
#include <utility>

#include "io/input.hpp"
#include "io/vocabulary.hpp"

namespace genielab::io {

class SequenceCollector {
 public:
  /// `usually_upper` says what happens to a to z unless the user says otherwise.
  SequenceCollector(const Input& input, bool usually_upper);

  /// Adds valid UTF-8 to the current object.
  void append(std::string_view text);
  void finish_object();

  Objects take() { return std::move(objects_); }

 private:
  bool upper_;
  std::size_t text_size_;
  Objects objects_;
};

}  // namespace genielab::io
