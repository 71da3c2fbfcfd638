#include "sim/scenario/parse/json.h"

#include <charconv>
#include <cstdint>
#include <optional>
#include <string>

#include "sim/scenario/text.h"

namespace milieu {
namespace {

class JsonParser {
 public:
  JsonParser(std::string_view text, std::deque<Node>& nodes)
      : rest_(text), nodes_(nodes) {}

  const Node* ParseDocument(size_t max_nesting) {
    const Node* root = ParseValue(max_nesting);
    SkipSpace();
    return rest_.empty() ? root : nullptr;
  }

 private:
  // Consumes one byte. Columns count code points.
  char Next() {
    const char byte = rest_[0];
    rest_.remove_prefix(1);
    if (byte == '\n') {
      ++line_;
      column_ = 1;
    } else if ((byte & 0xC0) != 0x80) {
      ++column_;
    }
    return byte;
  }

  // Consumes the next byte if it is one of `bytes`.
  bool Accept(std::string_view bytes) {
    if (rest_.empty() || bytes.find(rest_[0]) == std::string_view::npos)
      return false;
    Next();
    return true;
  }

  bool AcceptAll(std::string_view bytes) {
    bool any = false;
    while (Accept(bytes)) any = true;
    return any;
  }

  void SkipSpace() { AcceptAll(" \t\r\n"); }

  const Node* ParseValue(size_t levels_left) {
    SkipSpace();
    if (levels_left == 0) return nullptr;
    Node& node = nodes_.emplace_back();
    node.line = line_;
    node.column = column_;
    const bool valid =
        Accept("\"")  ? ParseString(node)
        : Accept("[") ? ParseItems(node, Node::Kind::kList, levels_left - 1)
        : Accept("{") ? ParseItems(node, Node::Kind::kMap, levels_left - 1)
                      : ParseLiteral(node);
    SkipSpace();
    return valid ? &node : nullptr;
  }

  // Parses the rest of a list or a map.
  bool ParseItems(Node& node, Node::Kind kind, size_t levels_left) {
    node.kind = kind;
    const std::string_view closing = node.is_map() ? "}" : "]";
    SkipSpace();
    if (Accept(closing)) return true;
    do {
      if (node.is_map()) {
        const Node* key = ParseValue(levels_left);
        if (key == nullptr || !key->quoted || !Accept(":")) return false;
        node.children.push_back(key);
      }
      node.children.push_back(ParseValue(levels_left));
      if (node.children.back() == nullptr) return false;
    } while (Accept(","));
    return Accept(closing);
  }

  // Parses a number, true, false or null, and keeps its spelling.
  bool ParseLiteral(Node& node) {
    constexpr std::string_view kDigits = "0123456789";
    const std::string_view start = rest_;
    const bool word = AcceptAll("aeflnrstu");
    if (!word) {
      Accept("-");
      if (!AcceptAll(kDigits) || (Accept(".") && !AcceptAll(kDigits)))
        return false;
      if (Accept("eE")) {
        Accept("+-");
        if (!AcceptAll(kDigits)) return false;
      }
    }
    node.text = start.substr(0, start.size() - rest_.size());
    return !word || node.text == "true" || node.text == "false" ||
           node.text == "null";
  }

  // Parses the rest of a string.
  bool ParseString(Node& node) {
    node.quoted = true;
    while (!rest_.empty() && static_cast<uint8_t>(rest_[0]) >= ' ') {
      if (Accept("\"")) return true;
      if (!rest_.starts_with('\\')) {
        node.text += Next();
      } else if (!ParseEscape(node.text)) {
        return false;
      }
    }
    return false;
  }

  // The UTF-16 code unit of the \uXXXX that comes next, if one does.
  std::optional<uint32_t> PeekCodeUnit() const {
    uint32_t unit = 0;
    if (rest_.size() < 6 || !rest_.starts_with("\\u") ||
        std::from_chars(rest_.data() + 2, rest_.data() + 6, unit, 16).ptr !=
            rest_.data() + 6)
      return std::nullopt;
    return unit;
  }

  void SkipAscii(uint32_t bytes) {
    rest_.remove_prefix(bytes);
    column_ += bytes;
  }

  bool ParseEscape(std::string& text) {
    if (const std::optional<uint32_t> unit = PeekCodeUnit()) {
      SkipAscii(6);
      const uint32_t high = *unit - 0xD800;
      const uint32_t low = PeekCodeUnit().value_or(0) - 0xDC00;
      if (high < 0x400 && low < 0x400) {
        SkipAscii(6);
        AppendUtf8(0x10000 + (high << 10) + low, text);
      } else {
        // Half of a surrogate pair becomes the replacement character.
        AppendUtf8(high < 0x800 ? 0xFFFD : *unit, text);
      }
      return true;
    }
    constexpr std::string_view kLetters = "\"\\/bfnrt";
    constexpr std::string_view kMeanings = "\"\\/\b\f\n\r\t";
    const size_t index =
        rest_.size() < 2 ? std::string_view::npos : kLetters.find(rest_[1]);
    if (index == std::string_view::npos) return false;
    text += kMeanings[index];
    SkipAscii(2);
    return true;
  }

  std::string_view rest_;
  std::deque<Node>& nodes_;
  uint32_t line_ = 1;
  uint32_t column_ = 1;
};

}  // namespace

const Node* ParseJson(std::string_view text, size_t max_nesting,
                      std::deque<Node>& nodes) {
  return JsonParser(text, nodes).ParseDocument(max_nesting);
}

}  // namespace milieu
