#ifndef MILIEU_SIM_SCENARIO_PARSE_DOCUMENT_H_
#define MILIEU_SIM_SCENARIO_PARSE_DOCUMENT_H_

#include <cstdint>
#include <deque>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "sim/scenario/caps.h"
#include "sim/scenario/faults.h"

namespace milieu {

// One value of a YAML or JSON text. A scalar keeps its spelling, because only
// the target field's type decides whether `007` or `no` is text.
struct Node {
  enum class Kind : uint8_t { kScalar, kList, kMap };

  Kind kind = Kind::kScalar;
  bool quoted = false;  // True for a quoted or block scalar.
  // The position where the value starts, counted from 1.
  uint32_t line = 1;
  uint32_t column = 1;
  std::string text;  // A scalar's text.
  // A list's items, or a map's keys and values in alternation. A YAML alias
  // points to the same node as its anchor.
  std::vector<const Node*> children;

  bool is_scalar() const { return kind == Kind::kScalar; }
  bool is_list() const { return kind == Kind::kList; }
  bool is_map() const { return kind == Kind::kMap; }
};

// A YAML or JSON text, parsed into a tree. ScenarioCaps limits the tree's depth
// and the size that its aliases add.
class Document {
 public:
  // Parses a file's bytes, in any encoding that DecodeText() accepts. Reports
  // an error and returns null unless they are one well-formed document.
  static std::unique_ptr<Document> Parse(std::string_view bytes, Faults& faults,
                                         const ScenarioCaps& caps = {});

  const Node& root() const { return *root_; }

  // Returns the node whose position a fault at `path` should show. `path` is
  // like "characters[2].speed". A missing value gives its nearest ancestor, and
  // a value that starts on a later line than its key gives the key.
  const Node& Locate(std::string_view path) const;

 private:
  class Builder;

  std::deque<Node> nodes_;
  const Node* root_ = nullptr;
};

// Returns whether `key` is the snake_case field name `name` or its camelCase
// form.
bool KeyNames(std::string_view key, std::string_view name);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_PARSE_DOCUMENT_H_
