// Checks that any text is either refused with a message in UTF-8, or gives a
// world that runs.

#include "sim/load.h"
#include "sim/scenario/parse/document.h"
#include "sim/scenario/parse/reader.h"
#include "sim/scenario/text.h"
#include "tests/fuzz/fuzz_input.h"

namespace milieu {
namespace {

// Whether the scenario has so many characters that it would slow the fuzzer
// down.
bool IsCrowded(const std::string& text) {
  Faults faults;
  v1::Scenario scenario;
  if (const auto document = Document::Parse(text, faults))
    ReadMessage(*document, scenario, faults);
  uint64_t people = 0;
  for (const v1::Crowd& crowd : scenario.crowds()) people += crowd.count();
  return people > 300;
}

void RunOne(FuzzInput input) {
  v1::ScenarioSource source;
  source.set_text(std::string(input.Rest()));
  if (IsCrowded(source.text())) return;
  WorldOptions options;
  options.caps.extent = 200;
  const LoadedScenario loaded = LoadScenario(source, options);
  AbortUnless(loaded.status.ok() == (loaded.world != nullptr));
  AbortUnless(IsUtf8(std::string(loaded.status.message())));
  for (int tick = 0; tick < 3 && loaded.world != nullptr; ++tick)
    loaded.world->Step();
}

}  // namespace
}  // namespace milieu

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  milieu::RunOne({data, size});
  return 0;
}
