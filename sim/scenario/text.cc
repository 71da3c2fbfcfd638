#include "sim/scenario/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

namespace milieu {
namespace {

using std::string_view_literals::operator""sv;

constexpr size_t kMaxExcerptBytes = 80;

// One decoded code point. `size` is its encoded length in bytes, or 0 if the
// bytes are invalid.
struct CodePoint {
  char32_t code = 0;
  size_t size = 0;
};

struct Encoding {
  std::string_view name;
  size_t unit;  // Bytes per code unit.
  bool big_endian;
  std::string_view mark;  // The byte-order mark.
};

// Wider encodings come first, because their byte-order marks begin like those
// of narrower ones.
constexpr std::array kEncodings = {
    Encoding{"UTF-32", 4, false, "\xFF\xFE\0\0"sv},
    Encoding{"UTF-32", 4, true, "\0\0\xFE\xFF"sv},
    Encoding{"UTF-16", 2, false, "\xFF\xFE"},
    Encoding{"UTF-16", 2, true, "\xFE\xFF"},
    Encoding{"UTF-8", 1, false, "\xEF\xBB\xBF"},
};

bool IsScalarValue(char32_t code) {
  return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF);
}

bool IsControl(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code < 0xA0);
}

CodePoint FirstUtf8(std::string_view text) {
  const auto lead = static_cast<uint8_t>(text[0]);
  const size_t size = std::countl_one(lead);
  if (size == 0) return {lead, 1};
  if (size == 1 || size > 4 || size > text.size()) return {};
  char32_t code = lead & (0x7FU >> size);
  for (const char byte : text.substr(1, size - 1)) {
    if ((byte & 0xC0) != 0x80) return {};
    code = code << 6 | (byte & 0x3F);
  }
  constexpr std::array<char32_t, 5> kLeast = {0, 0, 0x80, 0x800, 0x10000};
  if (code < kLeast[size] || !IsScalarValue(code)) return {};
  return {code, size};
}

char32_t FirstUnit(std::string_view bytes, const Encoding& encoding) {
  char32_t unit = 0;
  for (size_t i = 0; i < encoding.unit; ++i) {
    const size_t at = encoding.big_endian ? i : encoding.unit - 1 - i;
    unit = unit << 8 | static_cast<uint8_t>(bytes[at]);
  }
  return unit;
}

CodePoint First(std::string_view bytes, const Encoding& encoding) {
  if (encoding.unit == 1) return FirstUtf8(bytes);
  if (bytes.size() < encoding.unit) return {};
  const char32_t unit = FirstUnit(bytes, encoding);
  if (IsScalarValue(unit)) return {unit, encoding.unit};
  if (encoding.unit != 2 || unit >= 0xDC00 || bytes.size() < 4) return {};
  const char32_t low = FirstUnit(bytes.substr(2), encoding);
  if (low < 0xDC00 || low > 0xDFFF) return {};
  return {0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00), 4};
}

// Detects the encoding from the byte-order mark, or else from the zero bytes
// that a leading ASCII character has in a wide encoding.
const Encoding& Detect(std::string_view bytes) {
  for (const Encoding& encoding : kEncodings) {
    if (bytes.starts_with(encoding.mark)) return encoding;
  }
  for (const Encoding& encoding : kEncodings) {
    if (bytes.size() >= encoding.unit && FirstUnit(bytes, encoding) < 0x80) {
      return encoding;
    }
  }
  return kEncodings.back();
}

template <typename Predicate>
bool AllCodePoints(std::string_view text, Predicate accept) {
  while (!text.empty()) {
    const CodePoint code_point = FirstUtf8(text);
    if (code_point.size == 0 || !accept(code_point.code)) return false;
    text.remove_prefix(code_point.size);
  }
  return true;
}

}  // namespace

void AppendUtf8(char32_t code, std::string& text) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const int tail = 1 + int{code >= 0x800} + int{code >= 0x10000};
  text += static_cast<char>(0xFF80U >> tail | code >> (6 * tail));
  for (int i = tail - 1; i >= 0; --i) {
    text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
  }
}

absl::StatusOr<std::string> DecodeText(std::string_view bytes) {
  const Encoding& encoding = Detect(bytes);
  while (bytes.starts_with(encoding.mark)) {
    bytes.remove_prefix(encoding.mark.size());
  }
  std::string text;
  text.reserve(bytes.size() / encoding.unit);
  char32_t previous = 0;
  while (!bytes.empty()) {
    const CodePoint code_point = First(bytes, encoding);
    if (code_point.size == 0 || code_point.code == 0) {
      return absl::InvalidArgumentError(fmt::format(
          "line {} is not {} text (byte 0x{:02X}); save the file as UTF-8",
          std::ranges::count(text, '\n') + 1, encoding.name,
          static_cast<uint8_t>(bytes[0])));
    }
    if (code_point.code != '\n' || previous != '\r') {
      AppendUtf8(code_point.code == '\r' ? U'\n' : code_point.code, text);
    }
    previous = code_point.code;
    bytes.remove_prefix(code_point.size);
  }
  return text;
}

bool IsUtf8(std::string_view text) {
  return AllCodePoints(text, [](char32_t /*code*/) { return true; });
}

bool IsPrintable(std::string_view text) {
  return AllCodePoints(text, [](char32_t code) { return !IsControl(code); });
}

void TruncateUtf8(size_t bytes, std::string& text) {
  if (text.size() <= bytes) return;
  while (bytes > 0 && (text[bytes] & 0xc0) == 0x80) --bytes;
  text.resize(bytes);
}

std::string Excerpt(std::string_view text) {
  std::string excerpt;
  while (!text.empty() && excerpt.size() < kMaxExcerptBytes) {
    const CodePoint code_point = FirstUtf8(text);
    if (code_point.size == 0 || IsControl(code_point.code)) {
      excerpt += fmt::format("\\x{:02X}", static_cast<uint8_t>(text[0]));
      text.remove_prefix(1);
    } else {
      excerpt += text.substr(0, code_point.size);
      text.remove_prefix(code_point.size);
    }
  }
  return text.empty() ? excerpt : excerpt + "...";
}

std::string EscapeControls(std::string_view text) {
  std::string escaped;
  escaped.reserve(text.size());
  while (true) {
    const size_t plain =
        std::ranges::find_if(
            text,
            [](unsigned char byte) {
              return byte > '~' || (byte < ' ' && byte != '\n' && byte != '\t');
            }) -
        text.begin();
    escaped += text.substr(0, plain);
    text.remove_prefix(plain);
    if (text.empty()) return escaped;
    const CodePoint first = FirstUtf8(text);
    if (first.size == 0 || IsControl(first.code)) {
      escaped += fmt::format("\\u{:04x}", first.size == 0
                                              ? static_cast<uint8_t>(text[0])
                                              : uint32_t{first.code});
    } else {
      escaped += text.substr(0, first.size);
    }
    text.remove_prefix(std::max<size_t>(first.size, 1));
  }
}

std::string Quoted(std::string_view text) { return '"' + Excerpt(text) + '"'; }

}  // namespace milieu
