#include "sim/modules/drama/drama.h"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <string>

#include "sim/base/intern_table.h"
#include "sim/base/work_monitor.h"

namespace milieu {
namespace {

// A compiled script, with shares of all that it points to.
struct SharedCompiledScript {
  std::shared_ptr<const SharedScript> source;
  std::shared_ptr<const Vocabulary> vocabulary;
  CompiledScript compiled;
};

// Compiles the script of one drama, unless another drama or world has done so.
std::shared_ptr<const SharedCompiledScript> CompileOrShare(
    const CompiledScenario& world, int drama) {
  // Never destroyed, because threads may use it while the program exits.
  static auto* const kTable = new InternTable<SharedCompiledScript>;
  const LinkedScenario& linked = world.linked;
  const std::shared_ptr<const SharedScript>& source = linked.script(drama);
  // The addresses are unique for as long as the entry lives.
  std::string key = fmt::format("{} {}", fmt::ptr(source.get()),
                                fmt::ptr(linked.vocabulary().get()));
  for (const Emotion& emotion : world.emotions) key += "\n" + emotion.id;
  return kTable->Get(key, [&] {
    return std::make_unique<SharedCompiledScript>(SharedCompiledScript{
        source, linked.vocabulary(),
        CompiledScript(source->get(), world.vocabulary, world.emotions)});
  });
}

// The compiled script of each drama. It is empty for a scenario with faults.
struct CompiledScripts {
  explicit CompiledScripts(const CompiledScenario& compiled) {
    for (int i = 0; compiled.valid && i < compiled.scenario.dramas_size(); ++i)
      by_drama.push_back(CompileOrShare(compiled, i));
  }

  std::vector<std::shared_ptr<const SharedCompiledScript>> by_drama;
};

}  // namespace

DramaActivity::DramaActivity(State& state)
    : ActivityModule(state, {Priority::kDrama}) {
  const auto& scripts = state.compiled.ModuleData<CompiledScripts>().by_drama;
  instances_.reserve(scripts.size());
  for (int i = 0; i < std::ssize(scripts); ++i)
    instances_.emplace_back(state.compiled.scenario.dramas(i),
                            scripts[i]->compiled, i, shared_);
}

void DramaActivity::Think(Slot slot, Intent& intent, EventQueue& /*events*/) {
  intent = *intents_.at(slot);
}

void DramaActivity::Advance(EventQueue& events) {
  shared_.drama_stimuli.clear();
  intents_.clear();
  for (DramaInstance& instance : instances_) {
    instance.Advance(events);
    WorkMonitor::Poll();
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
