#include "sim/modules/drama/drama.h"

#include <algorithm>

namespace milieu {
namespace {

// The compiled script of each drama. It is empty for a scenario with faults.
struct CompiledScripts {
  explicit CompiledScripts(const CompiledScenario& compiled) {
    for (int i = 0; compiled.valid && i < compiled.scenario.dramas_size(); ++i)
      by_drama.emplace_back(compiled.scenario.dramas(i), compiled.vocabulary,
                            compiled.emotions);
  }

  std::vector<CompiledScript> by_drama;
};

}  // namespace

DramaActivity::DramaActivity(State& state)
    : ActivityModule(state, {Priority::kDrama}) {
  const auto& scripts = state.compiled.ModuleData<CompiledScripts>().by_drama;
  instances_.reserve(scripts.size());
  for (const CompiledScript& script : scripts)
    instances_.emplace_back(script, instances_.size(), shared_);
}

void DramaActivity::Think(Slot slot, Intent& intent, EventQueue& /*events*/) {
  intent = *intents_.at(slot);
}

void DramaActivity::Advance(EventQueue& events) {
  shared_.drama_stimuli.clear();
  intents_.clear();
  for (DramaInstance& instance : instances_) {
    instance.Advance(events);
    for (const CastMember& member : instance.cast())
      intents_[member.who.slot] = &member.intent;
  }
  shared_.user_actions.clear();
}

void DramaActivity::OnRemove(Slot slot, EventQueue& events) {
  if (!shared_.IsInDrama(slot)) return;
  for (DramaInstance& instance : instances_) {
    if (std::ranges::any_of(instance.cast(), [&](const CastMember& member) {
          return member.who.slot == slot;
        }))
      instance.Abandon(events);
  }
}

void DramaActivity::Serialize(Archive& archive) {
  if (archive.format() < 3) return;
  for (DramaInstance& instance : instances_) archive(instance);
}

void DramaActivity::WriteSnapshot(SnapshotWriter& writer) const {
  for (const DramaInstance& instance : instances_)
    writer.snapshot().dramas.push_back(instance.Describe());
}

}  // namespace milieu
