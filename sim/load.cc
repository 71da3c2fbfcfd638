#include "sim/load.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <string_view>
#include <tuple>
#include <utility>

#include "sim/scenario/builtin/builtins.h"
#include "sim/scenario/builtin/scripts.h"
#include "sim/scenario/limits.h"
#include "sim/scenario/linked_scenario.h"
#include "sim/scenario/parse/document.h"
#include "sim/scenario/parse/reader.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

// A scenario list, and a substring of the paths of the fields that refer to its
// entries.
struct Reference {
  std::string_view list;
  std::string_view referrer;
};

constexpr std::array kReferences = {
    Reference{"places", ".goal"},         Reference{"places", ".area"},
    Reference{"characters", ".from"},     Reference{"characters", ".to"},
    Reference{"characters", ".members["}, Reference{"crowds", ".from"},
    Reference{"crowds", ".to"},           Reference{"crowds", ".members["},
};

// The path suffixes of the fields that refer to something a script can declare.
constexpr std::array kScriptReferrers = {".emotion", ".action", ".emoticon"};

// Returns whether the field at `path` is the field at `outer` or lies below it.
bool IsWithin(std::string_view path, std::string_view outer) {
  return outer.empty() || path == outer ||
         (path.starts_with(outer) &&
          (path[outer.size()] == '.' || path[outer.size()] == '['));
}

// Returns whether a fault at `field` may be a mere consequence of the failure
// to read the value at `unread`.
bool FollowsFrom(std::string_view field, std::string_view unread) {
  const bool script_unread =
      unread.starts_with("dramas") &&
      (unread.find('.') == std::string_view::npos ||
       unread.ends_with("].file") || unread.ends_with("].script"));
  return IsWithin(field, unread) || IsWithin(unread, field) ||
         (script_unread && std::ranges::any_of(kScriptReferrers,
                                               [&](const char* end) {
                                                 return field.ends_with(end);
                                               })) ||
         std::ranges::any_of(kReferences, [&](const Reference& reference) {
           return unread == reference.list &&
                  field.find(reference.referrer) != std::string_view::npos;
         });
}

LoadedScenario UnknownBuiltin(const std::string& name) {
  LoadedScenario loaded;
  v1::Fault& fault = loaded.faults.emplace_back();
  fault.set_field("source.builtin");
  fault.set_message(DescribeUnknownBuiltin(name));
  loaded.status = absl::NotFoundError(Describe(fault));
  return loaded;
}

// Runs the stages of loading one scenario. A stage runs even if an earlier one
// found faults, as long as it has input to work on.
class Loader {
 public:
  Loader(const WorldOptions& options, const FileReader& read_file)
      : options_(options), read_file_(read_file) {}

  LoadedScenario FromText(std::string_view text, std::string_view label) {
    label_ = IsPrintable(label) && label.size() <= kMaxLabelBytes
                 ? std::string(label)
                 : Excerpt(label);
    document_ = Document::Parse(text, faults_, options_.caps);
    if (document_ != nullptr) {
      unread_ = ReadMessage(*document_, loaded_.scenario, faults_);
      if (!faults_.full()) CreateWorld();
    }
    return Finish();
  }

  LoadedScenario FromMessage(const v1::Scenario& scenario) {
    loaded_.scenario = scenario;
    CreateWorld();
    return Finish();
  }

  LoadedScenario FromNothing() {
    faults_.Add("source", "is missing; set one of scenario, text and builtin");
    return Finish();
  }

 private:
  static constexpr size_t kMaxLabelBytes = 1024;

  // A file whose text was copied into the scenario, and the field that named
  // it.
  struct InlinedFile {
    std::string field;
    std::string file;
  };

  // A drama script that was read from its own file.
  struct IncludedScript {
    std::string field;
    std::string file;
    std::unique_ptr<Document> document;
  };

  // Returns the text of `file`, or reports an error under `field`. `content`
  // says what the file should hold, for the message about an empty file.
  std::optional<std::string> ReadFile(const std::string& file,
                                      const std::string& field,
                                      const char* content = "WKT or GeoJSON") {
    absl::StatusOr<std::string> text = read_file_(file);
    if (text.ok()) text = DecodeText(*text);
    if (text.ok() && !text->empty()) return *std::move(text);
    faults_.Add(
        field,
        fmt::format(
            "{}: {}", Excerpt(file),
            text.ok() ? fmt::format("the file is empty; put {} in it", content)
                      : std::string(text.status().message())));
    unread_.push_back(field);
    return std::nullopt;
  }

  void InlineWalkable(v1::Floor& floor) {
    if (!floor.walkable().empty()) {
      faults_.Add("floor.file", "cannot go with `walkable`; keep one");
    } else if (auto text = ReadFile(floor.file(), "floor.file")) {
      inlined_["floor.walkable"] = {"floor.file", Excerpt(floor.file())};
      floor.set_walkable(*std::move(text));
    } else {
      return;
    }
    floor.clear_file();
  }

  void InlineObstacles(v1::Floor& floor) {
    const std::string field = "floor.obstacles_file";
    auto text = ReadFile(floor.obstacles_file(), field);
    if (!text) return;
    inlined_[fmt::format("floor.obstacles[{}]", floor.obstacles_size())] = {
        field, Excerpt(floor.obstacles_file())};
    floor.add_obstacles(*std::move(text));
    floor.clear_obstacles_file();
  }

  void InlineScript(v1::Drama& drama, const std::string& field) {
    const std::optional<std::string> text =
        ReadFile(drama.file(), field + ".file", "a script");
    if (!text) return;
    IncludedScript& included = scripts_.emplace_back();
    included.field = field + ".script";
    // The script's faults name a path that an editor can open, as the
    // scenario's own faults do.
    included.file = drama.file().starts_with('/')
                        ? ""
                        : label_.substr(0, label_.rfind('/') + 1);
    included.file +=
        IsPrintable(drama.file()) ? drama.file() : Excerpt(drama.file());
    Faults found;
    included.document = Document::Parse(*text, found, options_.caps);
    v1::Script& script = *drama.mutable_script();
    if (included.document == nullptr) {
      unread_.push_back(field);
    } else {
      for (std::string& path :
           ReadMessage(*included.document, script, found, included.field))
        unread_.push_back(std::move(path));
    }
    for (v1::Fault fault : found.list()) {
      if (fault.field().empty()) fault.set_field(included.field);
      faults_.Add(std::move(fault));
    }
  }

  // Replaces the file names in the scenario by the files' contents.
  // World::Create() refuses any file name that remains.
  void InlineFiles() {
    if (!read_file_) return;
    v1::Scenario& scenario = loaded_.scenario;
    if (!scenario.floor().file().empty())
      InlineWalkable(*scenario.mutable_floor());
    if (!scenario.floor().obstacles_file().empty())
      InlineObstacles(*scenario.mutable_floor());
    for (int i = 0; i < std::min(scenario.dramas_size(), kMaxDramas); ++i) {
      if (scenario.dramas(i).has_file())
        InlineScript(*scenario.mutable_dramas(i), fmt::format("dramas[{}]", i));
    }
  }

  void CreateWorld() {
    InlineFiles();
    if (options_.inline_scripts) InlineAllScripts(loaded_.scenario);
    Faults found;
    absl::StatusOr<std::unique_ptr<World>> world =
        World::Create(loaded_.scenario, options_, &found);
    if (world.ok()) {
      loaded_.world = *std::move(world);
    } else if (!absl::IsInvalidArgument(world.status())) {
      loaded_.status = world.status();
    } else if (found.ok()) {
      faults_.Add("", std::string(world.status().message()));
    }
    omitted_ = found.omitted();
    for (const v1::Fault& fault : found.list()) AddWorldFault(fault);
  }

  // Keeps a fault from World::Create(), unless it follows from a value that
  // could not be read. A fault in inlined text is moved to the field that named
  // the file.
  void AddWorldFault(v1::Fault fault) {
    if (std::ranges::any_of(unread_, [&](const std::string& unread) {
          return FollowsFrom(fault.field(), unread);
        })) {
      return;
    }
    if (const auto found = inlined_.find(fault.field());
        found != inlined_.end()) {
      fault.set_field(found->second.field);
      fault.set_message(found->second.file + ": " + fault.message());
    }
    faults_.Add(std::move(fault));
  }

  // Sets the file, line and column of `fault` from its field path.
  void SetPosition(v1::Fault& fault) const {
    const Document* document = document_.get();
    std::string_view path = fault.field();
    fault.set_file(label_);
    for (const IncludedScript& included : scripts_) {
      if (!IsWithin(fault.field(), included.field)) continue;
      document = included.document.get();
      path.remove_prefix(included.field.size());
      fault.set_file(included.file);
    }
    if (document == nullptr || fault.line() != 0) return;
    const Node& node = document->Locate(path);
    fault.set_line(node.line);
    fault.set_column(node.column);
  }

  LoadedScenario Finish() {
    std::multimap<std::tuple<std::string, uint32_t, uint32_t>, v1::Fault>
        by_position;
    for (v1::Fault fault : faults_.list()) {
      SetPosition(fault);
      by_position.emplace(std::tuple(fault.file() == label_ ? "" : fault.file(),
                                     fault.line(), fault.column()),
                          fault);
    }
    for (auto& [position, fault] : by_position) {
      loaded_.faults.push_back(std::move(fault));
    }
    if (!faults_.ok()) {
      loaded_.world = nullptr;
      loaded_.status = absl::InvalidArgumentError(
          DescribeErrors(loaded_.faults, faults_.omitted() + omitted_));
    }
    return std::move(loaded_);
  }

  const WorldOptions& options_;
  const FileReader& read_file_;
  LoadedScenario loaded_;
  Faults faults_;
  int omitted_ = 0;    // Errors that World::Create() only counted.
  std::string label_;  // The scenario's file name in faults.
  // By the path of the field that received the file's text.
  std::map<std::string, InlinedFile> inlined_;
  std::vector<IncludedScript> scripts_;
  std::unique_ptr<Document> document_;
  // The paths of the fields that could not be read.
  std::vector<std::string> unread_;
};

}  // namespace

LoadedScenario LoadScenario(const v1::ScenarioSource& source,
                            const WorldOptions& options,
                            const FileReader& read_file) {
  Loader loader(options, read_file);
  if (source.has_scenario()) return loader.FromMessage(source.scenario());
  if (source.has_text()) return loader.FromText(source.text(), source.label());
  if (!source.has_builtin()) return loader.FromNothing();
  const Builtin* builtin = FindBuiltin(source.builtin());
  if (builtin == nullptr) return UnknownBuiltin(source.builtin());
  return loader.FromText(builtin->text, builtin->name);
}

}  // namespace milieu
