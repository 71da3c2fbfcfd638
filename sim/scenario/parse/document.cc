#include "sim/scenario/parse/document.h"

#include <fmt/format.h>
#include <yaml.h>

#include <algorithm>
#include <charconv>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "absl/cleanup/cleanup.h"
#include "absl/strings/ascii.h"
#include "sim/scenario/parse/json.h"
#include "sim/scenario/parse/syntax_error.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

// The bytes that each node counts towards ScenarioCaps::expansion, besides its
// text.
constexpr size_t kNodeWeight = 32;

const char* Chars(const yaml_char_t* text) {
  return reinterpret_cast<const char*>(text);
}

// The UTF-16 code unit of a "\uXXXX" at the start of `text`, or 0.
uint32_t EscapedUnit(std::string_view text) {
  uint32_t unit = 0;
  if (text.size() >= 6 && text.starts_with("\\u")) {
    std::from_chars(text.data() + 2, text.data() + 6, unit, 16);
  }
  return unit;
}

// Rewrites JSON's escaped surrogate pairs, as for an emoji, to YAML's single
// "\UXXXXXXXX" escape.
std::string JoinSurrogates(std::string_view json) {
  std::string yaml;
  for (size_t at = 0; (at = json.find('\\')) != std::string_view::npos;) {
    yaml += json.substr(0, at);
    json.remove_prefix(at);
    const uint32_t high = EscapedUnit(json) - 0xD800;
    const uint32_t low =
        high < 0x400 ? EscapedUnit(json.substr(6)) - 0xDC00 : high;
    if (low < 0x400) {
      yaml += fmt::format("\\U{:08X}", 0x10000 + (high << 10) + low);
      json.remove_prefix(12);
    } else {
      yaml += json.substr(0, 2);
      json.remove_prefix(std::min<size_t>(2, json.size()));
    }
  }
  return yaml.append(json);
}

// Replaces each merge key (`<<: *other`) in `map` by the entries of the other
// map that `map` lacks.
void ApplyMergeKeys(Node& map) {
  std::vector<const Node*> own;
  std::vector<const Node*> sources;
  for (size_t i = 0; i < map.children.size(); i += 2) {
    const Node* key = map.children[i];
    const Node* value = map.children[i + 1];
    const bool merges = key->text == "<<" && !key->quoted;
    if (merges && value->is_map()) {
      sources.push_back(value);
    } else if (merges && value->is_list() &&
               std::ranges::all_of(value->children, &Node::is_map)) {
      sources.insert(sources.end(), value->children.begin(),
                     value->children.end());
    } else {
      own.insert(own.end(), {key, value});
    }
  }
  if (sources.empty()) return;
  std::unordered_set<std::string_view> keys;
  for (size_t i = 0; i < own.size(); i += 2) keys.insert(own[i]->text);
  for (const Node* source : sources) {
    for (size_t i = 0; i < source->children.size(); i += 2) {
      if (!keys.insert(source->children[i]->text).second) continue;
      own.insert(own.end(), {source->children[i], source->children[i + 1]});
    }
  }
  map.children = std::move(own);
}

}  // namespace

// Builds the tree from libyaml's events, without recursion.
class Document::Builder {
 public:
  Builder(Document& document, Faults& faults, const ScenarioCaps& caps)
      : document_(document), faults_(faults), caps_(caps) {}

  bool Build(std::string_view text) {
    yaml_parser_t parser;
    yaml_parser_initialize(&parser);
    const absl::Cleanup free_parser = [&] { yaml_parser_delete(&parser); };
    yaml_parser_set_input_string(
        &parser, reinterpret_cast<const yaml_char_t*>(text.data()),
        text.size());
    while (true) {
      yaml_event_t event;
      if (yaml_parser_parse(&parser, &event) == 0) {
        faults_.Add(ExplainSyntaxError(parser, text));
        return false;
      }
      const absl::Cleanup free_event = [&] { yaml_event_delete(&event); };
      if (event.type == YAML_STREAM_END_EVENT) break;
      if (!Take(event)) return false;
    }
    if (document_.root_ == nullptr) {
      Node& empty = document_.nodes_.emplace_back();
      empty.kind = Node::Kind::kMap;
      document_.root_ = &empty;
    }
    return true;
  }

 private:
  // A node, with its size in bytes (`weight`) and its height once aliases are
  // expanded.
  struct Subtree {
    Node* node = nullptr;
    size_t weight = kNodeWeight;
    size_t height = 1;
    std::string anchor;
  };

  bool Fail(const yaml_mark_t& mark, std::string message) {
    v1::Fault fault;
    fault.set_line(mark.line + 1);
    fault.set_column(mark.column + 1);
    fault.set_message(std::move(message));
    faults_.Add(std::move(fault));
    return false;
  }

  bool FailNesting(const yaml_mark_t& mark) {
    return Fail(mark, fmt::format("lists and maps nest too deeply; use at most "
                                  "{} levels",
                                  caps_.nesting));
  }

  bool Take(const yaml_event_t& event) {
    switch (event.type) {
      case YAML_SCALAR_EVENT:
        return TakeScalar(event);
      case YAML_ALIAS_EVENT:
        return TakeAlias(event);
      case YAML_SEQUENCE_START_EVENT:
        return Open(Node::Kind::kList, event, event.data.sequence_start.anchor);
      case YAML_MAPPING_START_EVENT:
        return Open(Node::Kind::kMap, event, event.data.mapping_start.anchor);
      case YAML_SEQUENCE_END_EVENT:
      case YAML_MAPPING_END_EVENT:
        return Close();
      default:
        return true;
    }
  }

  bool Open(Node::Kind kind, const yaml_event_t& event,
            const yaml_char_t* anchor) {
    if (open_.size() >= caps_.nesting) return FailNesting(event.start_mark);
    if (open_.empty() && document_.root_ != nullptr) {
      return Fail(event.start_mark,
                  "a second document starts here; keep one scenario in a file");
    }
    Subtree& subtree = open_.emplace_back();
    subtree.node = &document_.nodes_.emplace_back();
    subtree.node->kind = kind;
    subtree.node->line = event.start_mark.line + 1;
    subtree.node->column = event.start_mark.column + 1;
    if (anchor != nullptr) subtree.anchor = Chars(anchor);
    return true;
  }

  bool Close() {
    const Subtree subtree = std::move(open_.back());
    open_.pop_back();
    if (subtree.node->is_map()) ApplyMergeKeys(*subtree.node);
    // An anchor is registered only once its node is complete, so that no alias
    // can form a cycle.
    if (!subtree.anchor.empty()) anchors_[subtree.anchor] = subtree;
    Attach(subtree);
    return true;
  }

  void Attach(const Subtree& subtree) {
    if (open_.empty()) {
      document_.root_ = subtree.node;
      return;
    }
    Subtree& parent = open_.back();
    parent.node->children.push_back(subtree.node);
    parent.weight += subtree.weight;
    parent.height = std::max(parent.height, subtree.height + 1);
  }

  bool TakeScalar(const yaml_event_t& event) {
    const auto& scalar = event.data.scalar;
    // An empty document, as after a final "---", is ignored.
    if (open_.empty() && scalar.length == 0) return true;
    if (!Open(Node::Kind::kScalar, event, scalar.anchor)) return false;
    Subtree& subtree = open_.back();
    subtree.node->text.assign(Chars(scalar.value), scalar.length);
    subtree.node->quoted = scalar.style != YAML_PLAIN_SCALAR_STYLE;
    subtree.weight += scalar.length;
    return Close();
  }

  bool TakeAlias(const yaml_event_t& event) {
    const std::string name = Chars(event.data.alias.anchor);
    const auto anchor = anchors_.find(name);
    if (anchor == anchors_.end() || open_.empty()) {
      return Fail(event.start_mark,
                  fmt::format("*{0} refers to nothing; mark an earlier value "
                              "with &{0}, or put the text in quotes",
                              Excerpt(name)));
    }
    if (open_.size() + anchor->second.height > caps_.nesting) {
      return FailNesting(event.start_mark);
    }
    expansion_ += anchor->second.weight;
    if (expansion_ > caps_.expansion) {
      return Fail(event.start_mark,
                  fmt::format("aliases repeat more than {} MiB; use `crowds` "
                              "and the ids of `places` to repeat things",
                              caps_.expansion >> 20));
    }
    Attach(anchor->second);
    return true;
  }

  Document& document_;
  Faults& faults_;
  const ScenarioCaps caps_;
  std::vector<Subtree> open_;
  std::unordered_map<std::string, Subtree> anchors_;
  size_t expansion_ = 0;
};

std::unique_ptr<Document> Document::Parse(std::string_view bytes,
                                          Faults& faults,
                                          const ScenarioCaps& caps) {
  absl::StatusOr<std::string> text = DecodeText(bytes);
  if (!text.ok()) {
    faults.Add("", std::string(text.status().message()));
    return nullptr;
  }
  auto document = std::make_unique<Document>();
  if (absl::StripLeadingAsciiWhitespace(*text).substr(0, 1) == "{") {
    document->root_ = ParseJson(*text, caps.nesting, document->nodes_);
    if (document->root_ != nullptr) return document;
    // YAML takes JSON with comments or trailing commas, and explains errors.
    document->nodes_.clear();
    *text = JoinSurrogates(*text);
  }
  if (!Builder(*document, faults, caps).Build(*text)) return nullptr;
  return document;
}

const Node& Document::Locate(std::string_view path) const {
  const Node* node = root_;
  const Node* shown = root_;
  while (!path.empty()) {
    const size_t end = std::min(path.find_first_of(".[", 1), path.size());
    const std::string_view step = path.substr(0, end);
    path.remove_prefix(end);
    const std::vector<const Node*>& children = node->children;
    size_t index = 0;
    if (node->is_list() && step.starts_with('[')) {
      std::from_chars(step.data() + 1, step.data() + step.size(), index);
      if (index >= children.size()) break;
      node = shown = children[index];
      continue;
    }
    if (!node->is_map()) break;
    const std::string_view name = step.substr(step.starts_with('.') ? 1 : 0);
    while (index < children.size() && !KeyNames(children[index]->text, name)) {
      index += 2;
    }
    if (index >= children.size()) break;
    node = children[index + 1];
    shown = node->line == children[index]->line ? node : children[index];
  }
  return *shown;
}

bool KeyNames(std::string_view key, std::string_view name) {
  if (key == name) return true;
  size_t at = 0;
  for (size_t i = 0; i < name.size(); ++i, ++at) {
    char letter = name[i];
    if (letter == '_' && i + 1 < name.size()) {
      letter = absl::ascii_toupper(name[++i]);
    }
    if (at == key.size() || key[at] != letter) return false;
  }
  return at == key.size();
}

}  // namespace milieu
