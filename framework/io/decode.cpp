#include "io/decode.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/guesses/rules.hpp"
#include "io/limits.hpp"
#include "io/text.hpp"
#include "objects/utf8.hpp"

namespace genielab::io {
namespace {

using namespace std::string_view_literals;

struct ByteOrderMark {
  std::string_view start;
  std::string_view encoding;
};

constexpr std::array<ByteOrderMark, 5> byte_order_marks{{
    {"\xef\xbb\xbf", "UTF-8"},
    {"\xff\xfe\0\0"sv, "UTF-32LE"},
    {"\0\0\xfe\xff"sv, "UTF-32BE"},
    {"\xff\xfe", "UTF-16LE"},
    {"\xfe\xff", "UTF-16BE"},
}};

/// Without a mark, UTF-16 shows by the zero in every other byte of ASCII.
std::string unmarked_utf16(std::string_view start) {
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < start.size(); ++i) {
    zeros[i % 2] += start[i] == 0 ? 1 : 0;
  }
  for (const int side : {0, 1}) {
    if (zeros[side] > start.size() / 4 && zeros[1 - side] <= zeros[side] / 8) {
      return side == 0 ? "UTF-16BE" : "UTF-16LE";
    }
  }
  return "";
}

/// As the file or the user declares it; empty if neither does.
std::string declared_encoding(std::string_view start, const Input& input) {
  for (const ByteOrderMark& mark : byte_order_marks) {
    if (start.starts_with(mark.start)) {
      return std::string(mark.encoding);
    }
  }
  return input.options.encoding.value_or(unmarked_utf16(start));
}

void refuse_binary(std::string_view start, const Input& input) {
  // A stray zero byte is left for check_lines, which can say where it is.
  if (std::count(start.begin(), start.end(), '\0') > 2 && declared_encoding(start, input).empty()) {
    const std::vector<std::string_view> counts = words_of(start.substr(0, start.find('\n')));
    if (counts.size() == 2 && is_digits(counts[0]) && is_digits(counts[1])) {
      input.refuse(nullptr, "it is binary word2vec, which is not read; save it with binary=False");
    }
    input.refuse(nullptr, "it holds zero bytes, so it is not text; give text or a .npy file");
  }
}

[[noreturn]] void refuse_long_line(const Input& input, const char* place) {
  input.refuse(place, "the line is longer than the limit of {}; break it up, or use .npy",
               objects::size_text(line_size_limit));
}

/// An endless or hopeless stream is refused as soon as that shows.
TextBuffer read_bytes(Source& source, Input& input, std::uint64_t size_limit) {
  const auto check_size = [&](std::uint64_t size) {
    if (size > size_limit) {
      input.refuse(nullptr,
                   "it is larger than {}, the limit for such text; check the path, or use .npy",
                   objects::size_text(size_limit));
    }
  };
  const std::uint64_t expected = source.remaining().value_or(0);
  check_size(expected);
  TextBuffer bytes;
  bytes.room(expected + Source::piece_size);
  std::size_t unbroken = 0;
  while (const std::size_t count = source.read(bytes.room(Source::piece_size))) {
    const std::string_view piece(bytes.data() + bytes.size(), count);
    if (bytes.size() == 0) {
      refuse_binary(piece, input);
    }
    bytes.resize(bytes.size() + count);
    check_size(bytes.size());
    const bool broken = piece.find('\n') != piece.npos || piece.find('\r') != piece.npos;
    unbroken = broken ? 0 : unbroken + count;
    if (unbroken > line_size_limit) {
      input.text = bytes.view();
      refuse_long_line(input, piece.data());
    }
  }
  return bytes;
}

using Converter = std::unique_ptr<void, int (*)(iconv_t)>;

Converter open_converter(const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  return {converter == reinterpret_cast<iconv_t>(-1) ? nullptr : converter, iconv_close};
}

[[noreturn]] void refuse_encoding(const Input& input, const char* place,
                                  std::string_view encoding) {
  input.refuse(place, "the text is not valid {}; name its encoding with {}, or save it as UTF-8",
               encoding, input.flag(&ReadOptions::encoding));
}

TextBuffer transcode(TextBuffer bytes, const std::string& encoding, Input& input) {
  const Converter converter = open_converter(encoding);
  if (!converter) {
    input.refuse(nullptr, "this system cannot decode {}; save the file as UTF-8", encoding);
  }
  TextBuffer text;
  char* from = bytes.data();
  for (std::size_t unread = bytes.size(); unread != 0;) {
    std::size_t room = Source::piece_size;
    char* to = text.room(room).data();
    const bool failed = iconv(converter.get(), &from, &unread, &to, &room) == std::size_t(-1);
    text.resize(to - text.data());
    if (failed && errno != E2BIG) {
      input.text = text.view();
      refuse_encoding(input, to, encoding);
    }
  }
  return text;
}

/// Text in a code page hardly ever forms characters of UTF-8, so such a file is damaged or mixed.
bool is_largely_utf8(std::string_view text) {
  std::ptrdiff_t lead = 0;
  for (text.remove_prefix(objects::ascii_prefix(text)); !text.empty();
       text.remove_prefix(objects::ascii_prefix(text))) {
    const std::size_t size = objects::first_code_point(text).size;
    lead += size == 0 ? -1 : 4;
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return lead > 0;
}

TextBuffer to_utf8(TextBuffer bytes, Input& input) {
  const std::string_view all = bytes.view();
  const std::string declared = declared_encoding(all.substr(0, Source::piece_size), input);
  if (!declared.empty() && !is_one_of(declared, {"utf-8", "utf8"})) {
    input.notes.push_back(declared);
    return transcode(std::move(bytes), declared, input);
  }
  const std::size_t valid = objects::utf8_prefix(all);
  if (valid == all.size()) {
    return bytes;
  }
  if (!declared.empty() || is_largely_utf8(all)) {
    input.text = all;
    refuse_encoding(input, all.data() + valid, "UTF-8");
  }
  input.guess(rules::not_utf8);
  input.notes.push_back(fmt::format("not UTF-8, so taken as Windows-1252 ({} changes that)",
                                    input.flag(&ReadOptions::encoding)));
  return transcode(std::move(bytes), "Windows-1252", input);
}

/// Python's csv module on Windows can write CR CR LF, which is one line end too.
void unify_line_ends(TextBuffer& text) {
  std::string_view rest = text.view();
  if (rest.find('\r') == std::string_view::npos) {
    return;
  }
  char* to = text.data();
  while (!rest.empty()) {
    const std::size_t length = std::min(rest.find('\r'), rest.size());
    std::memmove(to, rest.data(), length);
    to += length;
    rest.remove_prefix(length);
    if (!rest.empty()) {
      rest.remove_prefix(rest.starts_with("\r\r\n") ? 3 : rest.starts_with("\r\n") ? 2 : 1);
      *to++ = '\n';
    }
  }
  text.resize(to - text.data());
}

void check_lines(Input& input) {
  if (const std::size_t zero = input.text.find('\0'); zero != std::string_view::npos) {
    input.refuse(input.text.data() + zero,
                 "a zero byte is not text; the file may be damaged, or need {}",
                 input.flag(&ReadOptions::encoding));
  }
  for (std::string_view rest = input.text; !rest.empty(); ++input.line_count) {
    if (const std::string_view line = take_line(rest); line.size() > line_size_limit) {
      refuse_long_line(input, line.data());
    }
  }
}

}  // namespace

TextBuffer decode(Source& source, Input& input, std::uint64_t size_limit) {
  TextBuffer text = to_utf8(read_bytes(source, input, size_limit), input);
  unify_line_ends(text);
  input.text = text.view();
  while (input.text.starts_with("\ufeff")) {
    input.text.remove_prefix("\ufeff"sv.size());
  }
  if (input.text.ends_with('\x1a')) {
    input.text.remove_suffix(1);  // the end-of-file mark of DOS
  }
  check_lines(input);
  return text;
}

bool is_known_encoding(const std::string& name) {
  // A suffix such as //IGNORE would drop characters silently.
  return name.find('/') == std::string::npos && open_converter(name) != nullptr;
}

}  // namespace genielab::io
