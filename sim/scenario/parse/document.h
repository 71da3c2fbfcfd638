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

// One value of a YAML or JSON text. Scalars keep their spelling: only the field
// that one is read into can tell whether `007` or `no` is text.
struct Node {
  enum class Kind : uint8_t { kScalar, kList, kMap };

  Kind kind = Kind::kScalar;
  bool quoted = false;
  uint32_t line = 1;
  uint32_t column = 1;
  std::string text;
  // A list's items, or a map's keys and values by turns. Aliases share nodes.
  std::vector<const Node*> children;

  bool is_scalar() const { return kind == Kind::kScalar; }
  bool is_list() const { return kind == Kind::kList; }
  bool is_map() const { return kind == Kind::kMap; }
};

// A YAML or JSON text as a tree, of bounded depth and size even with its
// aliases expanded.
class Document {
 public:
  // Takes a file's bytes in any form that DecodeText() does. Returns null, and
  // reports why, if they are not one well-formed document.
  static std::unique_ptr<Document> Parse(std::string_view bytes, Faults& faults,
                                         const ScenarioCaps& caps = {});

  const Node& root() const { return *root_; }

  // The value at a path such as "characters[2].speed", or else the nearest one
  // above it. For a map's block of lines, that is its key.
  const Node& Locate(std::string_view path) const;

 private:
  class Builder;

  std::deque<Node> nodes_;
  const Node* root_ = nullptr;
};

// Whether `key` names the field `name`, in snake_case or camelCase.
bool KeyNames(std::string_view key, std::string_view name);

}  // namespace milieu

#endif  // MILIEU_SIM_SCENARIO_PARSE_DOCUMENT_H_
