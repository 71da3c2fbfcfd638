#include "sim/modules/drama/script/script_names.h"

#include <fmt/format.h>

namespace milieu {
namespace {

void VisitAll(const auto& list, const char* field, const NameVisitor& visit) {
  for (int i = 0; i < list.size(); ++i) {
    ForEachName(list[i], [&](const std::string& name, const std::string& path) {
      visit(name, fmt::format(".{}[{}]{}", field, i, path));
    });
  }
}

void VisitPair(const v1::NamePair& pair, const char* path,
               const NameVisitor& visit) {
  visit(pair.from(), path);
  visit(pair.to(), path);
}

}  // namespace

void ForEachName(const v1::Condition& condition, const NameVisitor& visit) {
  if (condition.has_attitude())
    VisitPair(condition.attitude(), ".attitude", visit);
  if (condition.has_distance())
    VisitPair(condition.distance(), ".distance", visit);
  if (condition.has_gaze()) VisitPair(condition.gaze(), ".gaze", visit);
  if (condition.has_emotion()) visit(condition.emotion().from(), ".emotion");
  if (condition.has_did()) visit(condition.did().from(), ".did");
  if (condition.has_acts()) visit(condition.acts(), ".acts");
  if (condition.has_conduct()) visit(condition.conduct(), ".conduct");
  if (condition.has_intrusions()) visit(condition.intrusions(), ".intrusions");
  if (condition.has_held()) visit(condition.held(), ".held");
}

void ForEachName(const v1::Effect& effect, const NameVisitor& visit) {
  if (effect.has_attitude()) VisitPair(effect.attitude(), ".attitude", visit);
  if (effect.has_emotion()) visit(effect.emotion().from(), ".emotion");
}

void ForEachName(const v1::MinibeatStep& step, const NameVisitor& visit) {
  visit(step.role(), ".role");
  if (!step.target().empty()) visit(step.target(), ".target");
  VisitAll(step.effects(), "effects", visit);
}

void ForEachName(const v1::Steering& steering, const NameVisitor& visit) {
  visit(steering.role(), ".role");
  if (steering.has_triangle()) {
    visit(steering.triangle().a(), ".triangle.a");
    visit(steering.triangle().b(), ".triangle.b");
  }
  if (steering.has_follow()) visit(steering.follow(), ".follow");
  if (steering.has_approach()) visit(steering.approach(), ".approach");
  if (steering.has_along()) visit(steering.along(), ".along");
  if (steering.has_leave()) visit(steering.leave(), ".leave");
  if (!steering.face().empty()) visit(steering.face(), ".face");
}

void ForEachName(const v1::Minibeat& minibeat, const NameVisitor& visit) {
  VisitAll(minibeat.when(), "when", visit);
  VisitAll(minibeat.until(), "until", visit);
  VisitAll(minibeat.steering(), "steering", visit);
  VisitAll(minibeat.steps(), "steps", visit);
  VisitAll(minibeat.effects(), "effects", visit);
  for (int i = 0; i < minibeat.formation().roles_size(); ++i)
    visit(minibeat.formation().roles(i),
          fmt::format(".formation.roles[{}]", i));
}

void ForEachName(const v1::Transition& transition, const NameVisitor& visit) {
  VisitAll(transition.when(), "when", visit);
  VisitAll(transition.steps(), "steps", visit);
}

void ForEachName(const v1::Beat& beat, const NameVisitor& visit) {
  VisitAll(beat.when(), "when", visit);
  VisitAll(beat.minibeats(), "minibeats", visit);
  VisitAll(beat.next(), "next", visit);
}

}  // namespace milieu
