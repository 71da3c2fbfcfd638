// Checks that any recording file is either refused, or plays to its end and
// survives a request to fork. The input describes changes to a real file,
// because a checksum guards each part. The contents of checkpoints are not
// changed; docs/recordings.md explains why they have to be trusted.

#include <vector>

#include "tests/fuzz/fuzz_backend.h"

namespace milieu::server {
namespace {

const std::vector<v1::RecordingPart>& RealParts() {
  static const std::vector<v1::RecordingPart> kParts = [] {
    const std::shared_ptr<StoredRecording> stored =
        FuzzBackend().catalog().Find("s.1").value();
    std::vector<v1::RecordingPart> parts(stored->parts() + 1);
    for (size_t i = 0; i < stored->parts(); ++i)
      parts[i] = stored->Read(i).value();
    *parts.back().mutable_end() = stored->Describe();
    return parts;
  }();
  return kParts;
}

std::string AlteredFile(FuzzInput& input, bool& same_scenario) {
  std::vector<v1::RecordingPart> parts = RealParts();
  for (size_t changes = input.Below(24); changes > 0; --changes) {
    v1::RecordingPart& part = parts[input.Below(parts.size())];
    if (input.Below(16) == 15) {
      parts.insert(
          parts.begin() + static_cast<ptrdiff_t>(input.Below(parts.size())),
          v1::RecordingPart(part));
    } else {
      input.Mutate(part, FuzzWords());
    }
  }
  same_scenario = parts[0].header().scenario().crowds().empty() &&
                  parts[0].header().scenario().floor().walkable() ==
                      RealParts()[0].header().scenario().floor().walkable();
  std::string file = FilePreamble();
  for (const v1::RecordingPart& part : parts)
    file += WithLengthPrefix(Pack(part).value().bytes);
  if (input.Below(8) == 7) {
    const size_t start = input.Below(file.size());
    const size_t count = input.Below(file.size());
    file.replace(start, count, input.Rest());
  }
  return file;
}

void Play(const std::string& id, FuzzInput& input) {
  v1::SubscribeRequest request;
  request.set_session(id);
  request.mutable_playback()->mutable_speed();
  request.mutable_playback()->set_tick(input.Below(12));
  request.mutable_view()->set_feelings(true);
  request.mutable_view()->set_bml(v1::BML_DIALECT_BML1);
  request.mutable_view()->set_rate(static_cast<double>(input.Below(4)));
  if (input.Below(2) == 1)
    request.mutable_view()->mutable_area()->mutable_max()->set_x(9);
  const auto reader = std::make_shared<FakeCaller>();
  FuzzBackend().streams().Subscribe(request, reader->NewCall());
  while (!reader->Next().has_end()) {
  }
}

void RunOne(FuzzInput input) {
  const google::protobuf::LogSilencer quiet;
  Backend& backend = FuzzBackend();
  bool same_scenario = false;
  v1::ImportRecordingRequest import;
  import.set_data(AlteredFile(input, same_scenario));
  import.set_last(true);
  // Real parts are small. Skip a file with a forged size, which would only
  // cause a large allocation.
  if (!RecordingFileReader(kMiB).Add(import.data()).ok()) return;
  const auto imported = backend.transfers().Handle(import);
  if (!imported.ok())
    return AbortUnless(absl::IsInvalidArgument(imported.status()));

  const std::string& id = imported->recording().id();
  Play(id, input);
  if (same_scenario && input.Below(4) == 3)
    backend.factory()
        .Build(*backend.catalog().Find(id).value(), input.Below(12), {})
        .IgnoreError();
  v1::DeleteRecordingRequest deletion;
  deletion.set_recording(id);
  AbortUnless(
      CallOn<v1::DeleteRecordingResponse>(
          backend.catalog(), &RecordingCatalog::DeleteRecording, deletion)
          .ok());
}

}  // namespace
}  // namespace milieu::server

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  milieu::server::RunOne({data, size});
  return 0;
}
