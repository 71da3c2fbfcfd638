#include "sim/scenario/builtin/builtins.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <deque>
#include <memory>
#include <string>
#include <vector>

#include "sim/scenario/parse/document.h"
#include "sim/scenario/parse/reader.h"
#include "sim/scenario/suggest.h"
#include "sim/scenario/text.h"

namespace milieu {
namespace {

std::string DescriptionIn(std::string_view text) {
  Faults faults;  // Ignored: loading the scenario reports them.
  v1::Scenario scenario;
  if (const std::unique_ptr<Document> document =
          Document::Parse(text, faults)) {
    ReadMessage(*document, scenario, faults);
  }
  return scenario.description();
}

struct Catalogue {
  Catalogue() {
    for (Builtin& builtin : builtins) {
      builtin.description =
          descriptions.emplace_back(DescriptionIn(builtin.text));
    }
    std::ranges::sort(builtins, {}, &Builtin::name);
  }

  std::vector<Builtin> builtins = {
#include "builtin_files.inc"  // Written by embed_scenarios.cmake.
  };
  std::deque<std::string> descriptions;
};

}  // namespace

std::span<const Builtin> Builtins() {
  // Never destroyed, since threads may still use it while the program exits.
  static const auto* const kCatalogue = new Catalogue;
  return kCatalogue->builtins;
}

const Builtin* FindBuiltin(std::string_view name) {
  const std::span<const Builtin> builtins = Builtins();
  const auto found = std::ranges::find(builtins, name, &Builtin::name);
  return found == builtins.end() ? nullptr : &*found;
}

std::string DescribeUnknownBuiltin(std::string_view name) {
  std::vector<std::string> names;
  for (const Builtin& builtin : Builtins()) names.emplace_back(builtin.name);
  std::string hint = DidYouMean(name, names);
  if (hint.empty())
    hint = fmt::format("; the built-ins are {}", fmt::join(names, ", "));
  return "there is no built-in scenario " + Quoted(name) + hint;
}

}  // namespace milieu
