// A file is refused, or plays to its end and can be asked for a fork. The input
// says how to alter a real one, since a checksum guards each part. What is
// inside a checkpoint is not altered: docs/recordings.md says why it has to be
// trusted.

#include <vector>

#include "tests/fuzz/fuzz_backend.h"

namespace milieu::server {
namespace {

const std::vector<v1::RecordingPart>& RealParts() {
  static const std::vector<v1::RecordingPart> kParts = [] {
    const std::shared_ptr<Reel> reel =
        StageHost().library().Find("s.1").value();
    std::vector<v1::RecordingPart> parts(reel->parts() + 1);
    for (size_t i = 0; i < reel->parts(); ++i) parts[i] = reel->Read(i).value();
    *parts.back().mutable_end() = reel->Describe();
    return parts;
  }();
  return kParts;
}

std::string AlteredFile(Dice& dice, bool& same_scenario) {
  std::vector<v1::RecordingPart> parts = RealParts();
  for (size_t changes = dice.Below(24); changes > 0; --changes) {
    v1::RecordingPart& part = parts[dice.Below(parts.size())];
    if (dice.Below(16) == 15) {
      parts.insert(
          parts.begin() + static_cast<ptrdiff_t>(dice.Below(parts.size())),
          v1::RecordingPart(part));
    } else {
      dice.Mutate(part, StageWords());
    }
  }
  same_scenario = parts[0].header().scenario().crowds().empty() &&
                  parts[0].header().scenario().floor().walkable() ==
                      RealParts()[0].header().scenario().floor().walkable();
  std::string file = FileStart();
  for (const v1::RecordingPart& part : parts)
    file += WithLength(Pack(part).value().bytes);
  if (dice.Below(8) == 7) {
    const size_t start = dice.Below(file.size());
    const size_t count = dice.Below(file.size());
    file.replace(start, count, dice.Rest());
  }
  return file;
}

void Play(const std::string& id, Dice& dice) {
  v1::SubscribeRequest request;
  request.set_session(id);
  request.mutable_playback()->mutable_speed();
  request.mutable_playback()->set_tick(dice.Below(12));
  request.mutable_view()->set_feelings(true);
  request.mutable_view()->set_bml(v1::BML_DIALECT_BML1);
  request.mutable_view()->set_rate(static_cast<double>(dice.Below(4)));
  if (dice.Below(2) == 1)
    request.mutable_view()->mutable_area()->mutable_max()->set_x(9);
  const auto reader = std::make_shared<FakeCaller>();
  StageHost().Subscribe(request, reader->NewCall());
  while (!reader->Next().has_end()) {
  }
}

void Try(Dice dice) {
  const google::protobuf::LogSilencer quiet;
  Host& host = StageHost();
  bool same_scenario = false;
  v1::ImportRecordingRequest import;
  import.set_data(AlteredFile(dice, same_scenario));
  import.set_last(true);
  // Real parts are small, and a forged size would only be taken at its word.
  if (!FileReader(kMiB).Add(import.data()).ok()) return;
  const auto imported = CallOn<v1::ImportRecordingResponse>(
      host, &Host::Transfer<v1::ImportRecordingRequest>, import);
  if (!imported.ok()) return Insist(absl::IsInvalidArgument(imported.status()));

  const std::string& id = imported->recording().id();
  Play(id, dice);
  if (same_scenario && dice.Below(4) == 3)
    OriginOf(*host.library().Find(id).value(), dice.Below(12), {})
        .IgnoreError();
  v1::DeleteRecordingRequest deletion;
  deletion.set_recording(id);
  Insist(CallOn<v1::DeleteRecordingResponse>(
             host.library(), &Library::DeleteRecording, deletion)
             .ok());
}

}  // namespace
}  // namespace milieu::server

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  milieu::server::Try({data, size});
  return 0;
}
