#include "sim/load.h"

#include <fmt/core.h>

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
#include "sim/scenario/parse/document.h"
#include "sim/scenario/parse/reader.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

// A list of things, and a piece of the path of fields that name one of them.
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

// What a script brings into its scenario.
constexpr std::array kWordReferrers = {".emotion", ".action", ".emoticon"};

bool IsWithin(std::string_view path, std::string_view outer) {
  return outer.empty() || path == outer ||
         (path.starts_with(outer) &&
          (path[outer.size()] == '.' || path[outer.size()] == '['));
}

// Whether a fault at `field` may only be due to the value at `lost` being
// unread.
bool FollowsFrom(std::string_view field, std::string_view lost) {
  const bool words_lost =
      lost.starts_with("dramas") &&
      (lost.find('.') == std::string_view::npos || lost.ends_with("].file") ||
       lost.ends_with("].script"));
  return IsWithin(field, lost) || IsWithin(lost, field) ||
         (words_lost && std::ranges::any_of(kWordReferrers,
                                            [&](const char* end) {
                                              return field.ends_with(end);
                                            })) ||
         std::ranges::any_of(kReferences, [&](const Reference& reference) {
           return lost == reference.list &&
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

// Takes one scenario through the stages of loading. Each stage runs even if an
// earlier one found faults, for as long as there is something to work on.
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
      lost_ = ReadMessage(*document_, loaded_.scenario, faults_);
      if (!faults_.full()) Start();
    }
    return Finish();
  }

  LoadedScenario FromMessage(const v1::Scenario& scenario) {
    loaded_.scenario = scenario;
    Start();
    return Finish();
  }

  LoadedScenario FromNothing() {
    faults_.Add("source", "is missing; set one of scenario, text and builtin");
    return Finish();
  }

 private:
  static constexpr size_t kMaxLabelBytes = 1024;

  // A file, and the field that named it.
  struct Inlined {
    std::string field;
    std::string file;
  };

  // A script from a file of its own.
  struct Included {
    std::string field;
    std::string file;
    std::unique_ptr<Document> document;
  };

  // The text of the file that `field` names.
  std::optional<std::string> ReadNamed(const std::string& file,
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
    lost_.push_back(field);
    return std::nullopt;
  }

  void InlineWalkable(v1::Floor& floor) {
    if (!floor.walkable().empty()) {
      faults_.Add("floor.file", "cannot go with `walkable`; keep one");
    } else if (auto text = ReadNamed(floor.file(), "floor.file")) {
      inlined_["floor.walkable"] = {"floor.file", Excerpt(floor.file())};
      floor.set_walkable(*std::move(text));
    } else {
      return;
    }
    floor.clear_file();
  }

  void InlineObstacles(v1::Floor& floor) {
    const std::string field = "floor.obstacles_file";
    auto text = ReadNamed(floor.obstacles_file(), field);
    if (!text) return;
    inlined_[fmt::format("floor.obstacles[{}]", floor.obstacles_size())] = {
        field, Excerpt(floor.obstacles_file())};
    floor.add_obstacles(*std::move(text));
    floor.clear_obstacles_file();
  }

  void InlineScript(v1::Drama& drama, const std::string& field) {
    const std::optional<std::string> text =
        ReadNamed(drama.file(), field + ".file", "a script");
    if (!text) return;
    Included& included = scripts_.emplace_back();
    included.field = field + ".script";
    // As the scenario's own faults do, these name a path that an editor can
    // open.
    included.file = drama.file().starts_with('/')
                        ? ""
                        : label_.substr(0, label_.rfind('/') + 1);
    included.file +=
        IsPrintable(drama.file()) ? drama.file() : Excerpt(drama.file());
    Faults found;
    included.document = Document::Parse(*text, found, options_.caps);
    v1::Script& script = *drama.mutable_script();
    if (included.document == nullptr) {
      lost_.push_back(field);
    } else {
      for (std::string& path :
           ReadMessage(*included.document, script, found, included.field))
        lost_.push_back(std::move(path));
    }
    for (v1::Fault fault : found.list()) {
      if (fault.field().empty()) fault.set_field(included.field);
      faults_.Add(std::move(fault));
    }
  }

  // A file that stays named is refused by World::Create().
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

  void Start() {
    InlineFiles();
    Faults again;  // World::Create() finds the same.
    CompleteDramas(loaded_.scenario, again);
    Faults found;
    absl::StatusOr<std::unique_ptr<World>> world =
        World::Create(loaded_.scenario, options_, &found);
    if (world.ok()) {
      loaded_.world = *std::move(world);
    } else if (found.ok()) {
      faults_.Add("", std::string(world.status().message()));
    }
    omitted_ = found.omitted();
    for (const v1::Fault& fault : found.list()) Adopt(fault);
  }

  void Adopt(v1::Fault fault) {
    if (std::ranges::any_of(lost_, [&](const std::string& lost) {
          return FollowsFrom(fault.field(), lost);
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

  void Place(v1::Fault& fault) const {
    const Document* document = document_.get();
    std::string_view path = fault.field();
    fault.set_file(label_);
    for (const Included& included : scripts_) {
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
        by_place;
    for (v1::Fault fault : faults_.list()) {
      Place(fault);
      by_place.emplace(std::tuple(fault.file() == label_ ? "" : fault.file(),
                                  fault.line(), fault.column()),
                       fault);
    }
    for (auto& [place, fault] : by_place) {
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
  int omitted_ = 0;  // Errors that World::Create() only counted.
  std::string label_;
  std::map<std::string, Inlined> inlined_;  // By the field that got the text.
  std::vector<Included> scripts_;
  std::unique_ptr<Document> document_;
  std::vector<std::string>
      lost_;  // Paths of the fields that could not be read.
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
