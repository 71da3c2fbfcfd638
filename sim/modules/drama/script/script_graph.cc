#include "sim/modules/drama/script/script_graph.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <string_view>

#include "absl/algorithm/container.h"
#include "sim/modules/drama/script/script_names.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

using Ids = std::set<std::string_view>;

// Whether the step at index `step` waits directly for the one at `other`.
bool MustWaitFor(const v1::Minibeat& minibeat, const Vocabulary& vocabulary,
                 int step, int other) {
  const v1::MinibeatStep& own = minibeat.steps(step);
  const v1::MinibeatStep& theirs = minibeat.steps(other);
  if (!theirs.id().empty() && (own.during() == theirs.id() ||
                               absl::c_linear_search(own.after(), theirs.id())))
    return true;
  return other < step && own.role() == theirs.role() &&
         StreamOf(own, vocabulary) == StreamOf(theirs, vocabulary);
}

// Adds to `beats` and `minibeats` those that are reachable from them by one
// transition. Returns whether it added any.
bool AddReachable(const v1::Script& script, Ids& beats, Ids& minibeats) {
  const size_t before = beats.size() + minibeats.size();
  const auto open = [&](const v1::Transition& transition) {
    return transition.after().empty() ||
           std::ranges::any_of(transition.after(), [&](const std::string& id) {
             return minibeats.contains(id);
           });
  };
  for (const v1::Beat& beat : script.beats()) {
    if (!beats.contains(beat.id())) continue;
    const bool only_first =
        beat.count().max() < 2 &&
        std::ranges::any_of(beat.minibeats(), &v1::Transition::first);
    for (const v1::Transition& transition : beat.minibeats()) {
      if (open(transition) && (transition.first() || !only_first))
        minibeats.insert(transition.to());
    }
    for (const v1::Transition& transition : beat.next()) {
      if (open(transition)) beats.insert(transition.to());
    }
  }
  return beats.size() + minibeats.size() > before;
}

// The beats from which some chain of transitions leads to an ending.
Ids BeatsThatCanEnd(const v1::Script& script) {
  Ids known;
  for (const v1::Beat& beat : script.beats()) known.insert(beat.id());
  Ids can_end;
  const auto leads_to_ending = [&](const v1::Transition& transition) {
    return can_end.contains(transition.to()) ||
           !known.contains(transition.to());
  };
  for (bool grew = true; grew;) {
    grew = false;
    for (const v1::Beat& beat : script.beats()) {
      // A beat with neither `next` nor an ending gets a fault of its own.
      if (beat.next().empty() ||
          std::ranges::any_of(beat.next(), leads_to_ending))
        grew = can_end.insert(beat.id()).second || grew;
    }
  }
  return can_end;
}

}  // namespace

std::vector<Binding> BindingsOf(const v1::Script& script,
                                const RoleSlots& slots,
                                const std::vector<std::string>& taken) {
  std::vector<Binding> bindings(1);
  for (int slot = 0; slot < std::min(slots.size(), kMaxRoleSlots); ++slot) {
    std::vector<Binding> longer;
    for (int role = 0; role < std::min(script.roles_size(), kMaxRoles);
         ++role) {
      const std::string& id = script.roles(role);
      if (absl::c_linear_search(taken, id) ||
          (!slots[slot].among().empty() &&
           !absl::c_linear_search(slots[slot].among(), id)))
        continue;
      for (Binding binding : bindings) {
        if (std::count(binding.begin(), binding.begin() + slot, role) > 0)
          continue;
        binding[slot] = role;
        longer.push_back(binding);
      }
    }
    bindings = std::move(longer);
    if (bindings.size() > kMaxBindings) break;
  }
  return bindings;
}

std::vector<Binding> BindingsOf(const v1::Script& script,
                                const v1::Minibeat& minibeat) {
  std::vector<std::string> named;
  ForEachName(minibeat, [&](const std::string& name, const std::string&) {
    if (!absl::c_linear_search(named, name)) named.push_back(name);
  });
  return BindingsOf(script, minibeat.slots(), named);
}

int StreamOf(const v1::MinibeatStep& step, const Vocabulary& vocabulary) {
  if (step.has_emoticon()) return -1;
  if (step.has_say()) return -2;
  const int action = vocabulary.FindAction(step.action());
  return action == Vocabulary::kUnknown ? 0
                                        : vocabulary.actions[action].stream();
}

void CheckStepCycles(const v1::Minibeat& minibeat, const Vocabulary& vocabulary,
                     const std::string& field, Faults& faults) {
  const int count = std::min(minibeat.steps_size(), kMaxSteps);
  // Bit k of waits[i] is set if step i waits for step k, directly or
  // indirectly.
  std::vector<uint64_t> waits(count);
  for (int step = 0; step < count; ++step) {
    for (int other = 0; other < count; ++other) {
      if (MustWaitFor(minibeat, vocabulary, step, other))
        waits[step] |= uint64_t{1} << other;
    }
  }
  for (int via = 0; via < count; ++via) {
    for (uint64_t& bits : waits) {
      if ((bits >> via & 1) != 0) bits |= waits[via];
    }
  }
  uint64_t reported = 0;
  for (int step = 0; step < count; ++step) {
    if (((waits[step] & ~reported) >> step & 1) == 0) continue;
    std::vector<std::string> cycle;
    for (int other = 0; other < count; ++other) {
      if ((waits[step] >> other & waits[other] >> step & 1) == 0) continue;
      reported |= uint64_t{1} << other;
      const std::string& id = minibeat.steps(other).id();
      cycle.push_back(id.empty() ? fmt::format("steps[{}]", other)
                                 : Quoted(id));
    }
    faults.Add(
        fmt::format("{}.steps[{}]", field, step),
        fmt::format(
            "can never start, because of a cycle of constraints through {}; "
            "drop an `after` or a `during`. Steps of one role and stream also "
            "wait for each other, in order",
            fmt::join(cycle, ", ")));
  }
}

void CheckFlow(const v1::Script& script, const std::string& field,
               Faults& faults) {
  if (script.beats().empty()) return;
  Ids beats;
  Ids minibeats;
  for (const v1::Transition& transition : script.openings())
    beats.insert(transition.to());
  if (script.openings().empty()) beats.insert(script.beats(0).id());
  while (AddReachable(script, beats, minibeats)) {
  }
  const Ids can_end = BeatsThatCanEnd(script);
  for (int i = 0; i < script.beats_size(); ++i) {
    const v1::Beat& beat = script.beats(i);
    const std::string path = fmt::format("{}.beats[{}]", field, i);
    if (beat.next().empty() && beat.ending().empty()) {
      faults.Add(path, Quoted(beat.id()) +
                           " is a dead end; give it `next` or an `ending`");
    } else if (!can_end.contains(beat.id())) {
      faults.Add(path,
                 Quoted(beat.id()) +
                     " is a dead end: none of its transitions leads to an "
                     "ending; add one to `next`");
    }
    if (!beats.contains(beat.id()))
      faults.Warn(path, Quoted(beat.id()) +
                            " is unreachable; name it in the `next` of a beat "
                            "that is reachable");
  }
  for (int i = 0; i < script.minibeats_size(); ++i) {
    if (minibeats.contains(script.minibeats(i).id())) continue;
    faults.Warn(fmt::format("{}.minibeats[{}]", field, i),
                Quoted(script.minibeats(i).id()) +
                    " is unreachable; name it in a reachable beat, with an "
                    "`after` and a `count` that allow it to be chosen");
  }
}

}  // namespace milieu
