#include "sim/core/serialization.h"

#include <fmt/format.h>
#include <xxhash.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <new>
#include <utility>
#include <vector>

#include "sim/core/format3_actions.h"

namespace milieu {
namespace {

constexpr uint32_t kMagic = 0x756c694d;  // "Milu"

struct Header {
  static constexpr size_t kBytes = 24;

  uint32_t magic = 0;
  uint32_t version = 0;
  uint64_t scenario = 0;  // CompiledScenario::fingerprint.
  uint64_t checksum = 0;  // A hash of the bytes after the header.

  void Serialize(Archive& archive) {
    archive(magic, version, scenario, checksum);
  }
};

uint64_t HashOf(std::string_view bytes) {
  return XXH3_64bits(bytes.data(), bytes.size());
}

std::string BytesOf(auto& value) {
  Archive archive;
  archive(value);
  return archive.TakeBytes();
}

// Sizes every module for the restored characters, including the modules that
// the saved world has no data for.
void ResizeModules(State& state) {
  for (const auto& [name, module] : state.modules)
    module->Resize(state.shared.minds.size());
}

// Formats up to 3 have only these modules' state, in this order.
constexpr const char* kFormat3Modules[] = {
    "user_control", "escape",       "drama", "emotion_goal",
    "watching",     "conversation", "travel"};

void RestoreFormat3(State& state, Archive& archive) {
  archive(state.shared, state.events, *state.FindModule("doors"), state.sources,
          state.next_cue);
  if (archive.failed()) return;
  ResizeModules(state);
  for (const char* name : kFormat3Modules) archive(*state.FindModule(name));
}

// Each module's state follows its name, so a release can add modules without a
// new format.
void SerializeModules(State& state, Archive& archive) {
  const size_t count = archive.Length(state.modules.size());
  for (size_t i = 0; i < count && !archive.failed(); ++i) {
    std::string name(archive.restoring() ? "" : state.modules[i].name);
    archive(name);
    Module* module = state.FindModule(name);
    if (module == nullptr) return archive.Fail();
    if (const auto* activity = dynamic_cast<const Activity*>(module))
      state.shared.arbiter.SerializeClaims(*activity, archive);
    archive(*module);
  }
}

void SerializeState(State& state, Archive& archive) {
  // The state refers to actions by index, so the list of action ids comes
  // first.
  const Vocabulary& vocabulary = state.compiled.vocabulary;
  std::vector<std::string> action_ids =
      archive.format() >= 4 ? vocabulary.ActionIds()
                            : Format3ActionIds(state.compiled.scenario);
  if (archive.format() >= 4) archive(action_ids);
  if (archive.restoring()) {
    std::vector<int32_t> indices = vocabulary.FindActions(action_ids);
    if (std::ranges::count(indices, Vocabulary::kUnknown) > 0)
      return archive.Fail();
    archive.SetIndexMap(std::move(indices));
  }
  if (archive.format() < 4) return RestoreFormat3(state, archive);
  archive(state.shared, state.events, state.sources, state.next_cue);
  if (archive.failed()) return;
  if (archive.restoring()) ResizeModules(state);
  SerializeModules(state, archive);
}

}  // namespace

std::string SaveState(State& state) {
  // The reservation is generous, because untouched pages cost nothing and
  // growing the buffer would copy it.
  constexpr size_t kBytesPerCharacter = 2048;
  Archive archive(state.shared.registry.slots() * kBytesPerCharacter);
  Header header{kMagic, Archive::kFormat, state.compiled.fingerprint, 0};
  archive(header);
  SerializeState(state, archive);
  std::string saved = archive.TakeBytes();
  header.checksum = HashOf(std::string_view(saved).substr(Header::kBytes));
  saved.replace(0, Header::kBytes, BytesOf(header));
  return saved;
}

std::string HashState(State& state) {
  // The bytes are hashed in pieces, because buffering all of them would take
  // more memory than the state itself.
  const std::unique_ptr<XXH3_state_t, decltype(&XXH3_freeState)> hash(
      XXH3_createState(), XXH3_freeState);
  if (hash == nullptr) throw std::bad_alloc();
  XXH3_64bits_reset(hash.get());
  const auto add = [&](std::string_view bytes) {
    XXH3_64bits_update(hash.get(), bytes.data(), bytes.size());
  };
  Archive archive(add);
  SerializeState(state, archive);
  add(archive.TakeBytes());
  return fmt::format("{:016x}", XXH3_64bits_digest(hash.get()));
}

absl::Status RestoreState(std::string_view saved, State& state) {
  Header header;
  Archive start(saved.substr(0, Header::kBytes));
  start(header);
  if (!start.complete() || header.magic != kMagic)
    return absl::InvalidArgumentError("this is not a saved world");
  if (header.version > Archive::kFormat) {
    return absl::FailedPreconditionError(
        fmt::format("the world was saved in format {}, and this release reads "
                    "up to format {}",
                    header.version, Archive::kFormat));
  }
  const std::string_view body = saved.substr(Header::kBytes);
  if (header.checksum != HashOf(body))
    return absl::DataLossError("the saved world is damaged");
  if (header.scenario != state.compiled.fingerprint) {
    return absl::FailedPreconditionError(
        "the world was saved from another scenario");
  }
  Archive archive(body, header.version);
  SerializeState(state, archive);
  return archive.complete() ? absl::OkStatus()
                            : absl::DataLossError("the saved world is damaged");
}

}  // namespace milieu
