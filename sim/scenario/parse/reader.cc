#include "sim/scenario/parse/reader.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "sim/scenario/parse/geojson.h"
#include "sim/scenario/parse/scalars.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

using google::protobuf::Descriptor;
using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

// The short forms of one message type. `scalar_field` receives a bare scalar,
// and `point_field` a bare [x, y]. A type with neither takes its two fields as
// a pair. `forms` describes the accepted forms in messages.
struct Shorthand {
  std::string_view type;
  const char* scalar_field;
  const char* point_field;
  std::string_view forms;
};

constexpr std::array kShorthands = {
    Shorthand{"milieu.v1.Vec2", nullptr, nullptr, "[x, y]"},
    Shorthand{"milieu.v1.Interval", nullptr, nullptr, "[min, max]"},
    Shorthand{"milieu.v1.NamePair", nullptr, nullptr, "two names, as [a, b]"},
    Shorthand{"milieu.v1.RoleSlot", "id", nullptr, "an id, or {id, among}"},
    Shorthand{"milieu.v1.Transition", "to", nullptr,
              "an id, or a map with `to`"},
    Shorthand{"milieu.v1.Distribution", "value", nullptr,
              "a number, {uniform: {min, max}} or {normal: {mean, sd}}"},
    Shorthand{"milieu.v1.Goal", "place", "point", "a place's id or [x, y]"},
    Shorthand{"milieu.v1.Waypoint", "place", "point", "a place's id or [x, y]"},
};
constexpr Shorthand kWrapper{"", "value", nullptr, "a single value"};
constexpr Shorthand kNoShorthand{"", nullptr, nullptr, ""};

const Shorthand& ShorthandFor(const Descriptor& type) {
  for (const Shorthand& shorthand : kShorthands) {
    if (shorthand.type == type.full_name()) return shorthand;
  }
  return type.file()->name() == "google/protobuf/wrappers.proto" ? kWrapper
                                                                 : kNoShorthand;
}

std::vector<std::string> FieldNames(const Descriptor& type) {
  std::vector<std::string> names(type.field_count());
  for (int i = 0; i < type.field_count(); ++i) names[i] = type.field(i)->name();
  return names;
}

const FieldDescriptor* FindField(const Descriptor& type, std::string_view key) {
  for (int i = 0; i < type.field_count(); ++i) {
    if (KeyNames(key, type.field(i)->name())) return type.field(i);
  }
  return nullptr;
}

bool HasKey(const Node& map, std::string_view name) {
  for (size_t i = 0; i < map.children.size(); i += 2) {
    if (KeyNames(map.children[i]->text, name)) return true;
  }
  return false;
}

bool TakesArea(const FieldDescriptor& field) {
  return field.type() == FieldDescriptor::TYPE_STRING &&
         (field.name() == "area" ||
          (field.containing_type()->name() == "Floor" &&
           !field.name().ends_with("file")));
}

// Whether a single value is accepted in place of this repeated field's list.
bool TakesOneForList(const FieldDescriptor& field) {
  return TakesArea(field) || field.name() == "after" || field.name() == "among";
}

// Returns whether `value` leaves `field` unset. A text field takes null as
// unset only after a quoted key, as in JSON: in YAML, `id: null` is the id
// "null".
bool IsAbsent(const Node& key, const Node& value,
              const FieldDescriptor& field) {
  if (!value.is_scalar() || value.quoted) return false;
  if (value.text.empty()) return true;
  const bool takes_text =
      field.type() == FieldDescriptor::TYPE_STRING && !field.is_repeated();
  if (takes_text) return key.quoted && value.text == "null";
  return value.text == "null" || value.text == "Null" || value.text == "NULL" ||
         value.text == "~";
}

std::string DescribeNode(const Node& node) {
  if (node.is_map()) return "a map";
  if (node.is_list()) return fmt::format("a list of {}", node.children.size());
  return node.text.empty() ? "nothing" : Quoted(node.text);
}

std::string Join(const std::string& path, const std::string& name) {
  return path.empty() ? name : path + "." + name;
}

class Reader {
 public:
  explicit Reader(Faults& faults) : faults_(faults) {}

  std::vector<std::string> TakeUnread() { return std::move(unread_); }

  void Read(const Node& node, Message& message, const std::string& path) {
    const Descriptor& type = *message.GetDescriptor();
    const Shorthand& shorthand = ShorthandFor(type);
    const bool is_pair = node.is_list() && node.children.size() == 2;
    const bool is_point = is_pair || (node.is_map() && HasKey(node, "x"));
    if (node.is_scalar() && shorthand.scalar_field != nullptr) {
      ReadItem(node, *type.FindFieldByName(shorthand.scalar_field), message,
               path);
    } else if (is_point && shorthand.point_field != nullptr) {
      ReadItem(node, *type.FindFieldByName(shorthand.point_field), message,
               path);
    } else if (is_pair && !shorthand.forms.empty() &&
               shorthand.scalar_field == nullptr) {
      for (int i = 0; i < 2; ++i)
        ReadItem(*node.children[i], *type.field(i), message,
                 path + "." + std::string(type.field(i)->name()));
    } else if (node.is_map()) {
      ReadEntries(node, message, path);
    } else if (shorthand.forms.empty()) {
      Mismatch(node, path,
               fmt::format("a map with keys among {}",
                           fmt::join(FieldNames(type), ", ")));
    } else {
      Mismatch(node, path, shorthand.forms);
    }
  }

 private:
  // The keys read so far in one map, each with its field.
  using Seen = std::vector<std::pair<const Node*, const FieldDescriptor*>>;

  void Report(const Node& node, const std::string& path, std::string message) {
    v1::Fault fault;
    fault.set_line(node.line);
    fault.set_column(node.column);
    fault.set_field(path);
    fault.set_message(std::move(message));
    faults_.Add(std::move(fault));
  }

  // Reports a value that could not be read, and records its path.
  void ReportUnread(const Node& node, const std::string& path,
                    std::string message) {
    if (!faults_.full()) unread_.push_back(path);
    Report(node, path, std::move(message));
  }

  void Mismatch(const Node& node, const std::string& path,
                std::string_view expected) {
    ReportUnread(
        node, path,
        fmt::format("expected {}, not {}", expected, DescribeNode(node)));
  }

  // Reports the unknown `key`. Returns the field that it misspells, or null if
  // that is unclear.
  const FieldDescriptor* GuessField(const Node& map, const Node& key,
                                    const Descriptor& type,
                                    const std::string& path) {
    const std::vector<std::string> names = FieldNames(type);
    std::string hint = DidYouMean(key.text, names);
    if (hint.empty()) {
      hint = fmt::format("; the keys here are {}", fmt::join(names, ", "));
    }
    Report(key, Join(path, Excerpt(key.text)), "unknown key" + hint);
    if (faults_.full()) return nullptr;
    const std::string* name = ClosestWord(key.text, names);
    if (name == nullptr || HasKey(map, *name)) return nullptr;
    return type.FindFieldByName(*name);
  }

  void ReportRepeat(const Node& key, const Node& first,
                    const std::string& path) {
    Report(key, path,
           fmt::format("is already given on line {}; keep one", first.line));
  }

  // Reports `key` and returns false if its field, or another field of the same
  // oneof, is already set.
  bool CheckNotYetSet(const Node& key, const FieldDescriptor& field,
                      const Seen& seen, const std::string& path) {
    const auto clash = std::ranges::find_if(seen, [&](const auto& earlier) {
      return earlier.second == &field ||
             (field.containing_oneof() != nullptr &&
              earlier.second->containing_oneof() == field.containing_oneof());
    });
    if (clash == seen.end()) return true;
    if (clash->second == &field) {
      ReportRepeat(key, *clash->first, path);
    } else {
      Report(
          key, path,
          fmt::format("cannot go with `{}`; keep one", clash->second->name()));
    }
    return false;
  }

  // Inside { }, the commas of unquoted WKT split it into keys such as "10 0".
  // Reports that once, and returns the index of the entry that holds the WKT's
  // last piece. Returns `index` if the value was not split.
  size_t SkipSplitWkt(const Node& map, size_t index, const std::string& path) {
    const Node& value = *map.children[index + 1];
    const auto depth = [](const std::string& text) {
      return std::ranges::count(text, '(') - std::ranges::count(text, ')');
    };
    auto open = value.quoted ? 0 : depth(value.text);
    size_t last = index;
    while (open > 0 && last + 2 < map.children.size() &&
           map.children[last + 3]->is_scalar() &&
           map.children[last + 3]->text.empty()) {
      last += 2;
      open += depth(map.children[last]->text);
    }
    if (last != index) {
      ReportUnread(value, path,
                   "a comma ends unquoted text inside { }; put it in quotes");
    }
    return last;
  }

  void ReadEntries(const Node& map, Message& message, const std::string& path) {
    const Descriptor& type = *message.GetDescriptor();
    Seen seen;
    for (size_t i = 0; i < map.children.size(); i += 2) {
      const Node& key = *map.children[i];
      const Node& value = *map.children[i + 1];
      if (!key.is_scalar()) {
        Report(key, path, "expected a key, not " + DescribeNode(key));
        continue;
      }
      const FieldDescriptor* field = FindField(type, key.text);
      if (field == nullptr) field = GuessField(map, key, type, path);
      if (field == nullptr || IsAbsent(key, value, *field)) continue;
      const std::string field_path = Join(path, std::string(field->name()));
      if (const size_t last = SkipSplitWkt(map, i, field_path); last != i) {
        i = last;
      } else if (CheckNotYetSet(key, *field, seen, field_path)) {
        seen.emplace_back(&key, field);
        ReadField(value, *field, message, field_path);
      }
    }
  }

  void ReadField(const Node& node, const FieldDescriptor& field,
                 Message& message, const std::string& path) {
    if (field.is_map()) {
      ReadMapField(node, field, message, path);
    } else if (!field.is_repeated() ||
               (TakesOneForList(field) && !node.is_list())) {
      ReadItem(node, field, message, path);
    } else if (!node.is_list()) {
      Mismatch(node, path,
               "a list, as [a, b] or as lines that start with \"- \"");
    } else {
      for (size_t i = 0; i < node.children.size(); ++i) {
        ReadItem(*node.children[i], field, message,
                 fmt::format("{}[{}]", path, i));
      }
    }
  }

  void ReadMapField(const Node& map, const FieldDescriptor& field,
                    Message& message, const std::string& path) {
    if (!map.is_map()) {
      Mismatch(map, path, "a map");
      return;
    }
    const Descriptor& type = *field.message_type();
    std::unordered_map<std::string_view, const Node*> keys;
    for (size_t i = 0; i < map.children.size(); i += 2) {
      const Node& key = *map.children[i];
      const std::string entry_path = Join(path, Excerpt(key.text));
      if (const auto [first, is_new] = keys.emplace(key.text, &key); !is_new) {
        ReportRepeat(key, *first->second, entry_path);
        continue;
      }
      Message& entry = *message.GetReflection()->AddMessage(&message, &field);
      ReadItem(key, *type.map_key(), entry, entry_path);
      ReadItem(*map.children[i + 1], *type.map_value(), entry, entry_path);
    }
  }

  // Sets `field`, or appends to it if it is repeated.
  void ReadItem(const Node& node, const FieldDescriptor& field,
                Message& message, const std::string& path) {
    const google::protobuf::Reflection& reflection = *message.GetReflection();
    if (field.message_type() != nullptr) {
      Read(node,
           field.is_repeated() ? *reflection.AddMessage(&message, &field)
                               : *reflection.MutableMessage(&message, &field),
           path);
    } else if (TakesArea(field) && IsGeoJson(node)) {
      StoreScalar(ToGeoJsonText(node), field, message).IgnoreError();
    } else if (!node.is_scalar()) {
      Mismatch(node, path, DescribeScalar(field));
      if (field.is_repeated() && field.type() == FieldDescriptor::TYPE_STRING) {
        reflection.AddString(&message, &field, "");
      }
    } else if (const absl::Status status =
                   StoreScalar(node.text, field, message);
               !status.ok()) {
      ReportUnread(node, path, std::string(status.message()));
    }
  }

  Faults& faults_;
  std::vector<std::string> unread_;
};

}  // namespace

std::vector<std::string> ReadMessage(const Document& document, Message& message,
                                     Faults& faults, const std::string& path) {
  Reader reader(faults);
  reader.Read(document.root(), message, path);
  return reader.TakeUnread();
}

}  // namespace milieu
