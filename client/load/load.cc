#include "client/load/load.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <thread>
#include <utility>

#include "absl/cleanup/cleanup.h"

namespace milieu::load {
namespace {

using Clock = std::chrono::steady_clock;
using std::chrono::milliseconds;

// This is not a multiple of any usual tick length, so commands arrive at every
// phase of a tick.
constexpr milliseconds kCommandInterval{103};
// How long to wait until every subscriber has its first frame.
constexpr std::chrono::seconds kSubscribeTimeout{60};
// How long the sessions run before and after the measurement.
constexpr std::chrono::seconds kSettlingTime{1};
// The most frames to log over all subscribers. Each takes 16 bytes of memory.
constexpr double kMaxFrames = 1e8;

double Seconds(Clock::duration duration) {
  return std::chrono::duration<double>(duration).count();
}

// Holds the sessions and the sent commands of one load test.
class LoadTest {
 public:
  explicit LoadTest(const LoadOptions& options)
      : options_(options),
        client_(options.server, options.client),
        sent_(options.sessions) {}

  // Creates the sessions paused, so that they wait for their subscribers.
  absl::Status CreateSessions() {
    v1::CreateSessionRequest request;
    *request.mutable_source() = options_.source;
    request.mutable_clock()->set_paused(true);
    while (sessions_.size() < options_.sessions) {
      if (options_.interrupted()) return InterruptedError();
      request.mutable_seed()->set_value(options_.first_seed + sessions_.size());
      const auto reply = client_.CreateSession(request);
      if (!reply.ok()) return reply.status();
      sessions_.push_back(reply->session().id());
      window_.tick_rate = reply->session().tick_rate();
    }
    window_.rate = std::min(options_.rate, window_.tick_rate);
    return ChooseCharacters();
  }

  // Subscribes, resumes the sessions and measures. `max_frames` is per
  // subscriber.
  absl::StatusOr<LoadReport> Measure(size_t max_frames) {
    SubscriberPool pool(options_.server, options_.client,
                        MakeSubscribeRequests(), max_frames);
    for (const TimePoint limit = Clock::now() + kSubscribeTimeout;
         !pool.all_started(); std::this_thread::sleep_for(milliseconds(10))) {
      if (options_.interrupted()) return InterruptedError();
      if (Clock::now() > limit)
        return absl::DeadlineExceededError("not all subscribers got a frame");
    }
    for (const std::string& session : sessions_) {
      if (const auto reply = client_.Resume(session); !reply.ok())
        return reply.status();
    }
    std::this_thread::sleep_for(kSettlingTime);
    options_.print_status(
        fmt::format("measuring for {:g} s", options_.seconds));
    if (absl::Status status = SendCommands(); !status.ok()) return status;
    std::this_thread::sleep_for(kSettlingTime);
    return MakeReport(pool.Close());
  }

  void DeleteSessions() const {
    for (size_t i = 0; i < sessions_.size(); ++i) {
      const absl::Status status = client_.DeleteSession(sessions_[i]);
      if (status.ok() || absl::IsNotFound(status)) continue;
      return options_.print_status(
          fmt::format("{} sessions are left on the server: {}",
                      sessions_.size() - i, std::string(status.message())));
    }
  }

 private:
  static absl::Status InterruptedError() {
    return absl::CancelledError("interrupted before anything was measured");
  }

  // Sets `characters_` to the first two characters, if there are that many.
  absl::Status ChooseCharacters() {
    v1::SubscribeRequest request;
    request.set_session(sessions_.front());
    absl::StatusOr<Subscription> stream = client_.Subscribe(request);
    if (!stream.ok()) return stream.status();
    absl::StatusOr<v1::SubscribeResponse> message = stream->Next();
    while (message.ok() && !message->has_frame()) message = stream->Next();
    if (!message.ok()) return message.status();
    const auto& characters = message->frame().characters();
    if (characters.size() >= 2)
      characters_ = {characters[0].id(), characters[1].id()};
    return absl::OkStatus();
  }

  std::vector<v1::SubscribeRequest> MakeSubscribeRequests() const {
    v1::SubscribeRequest request;
    request.mutable_view()->set_rate(options_.rate);
    request.mutable_format()->set_deltas(options_.deltas);
    std::vector<v1::SubscribeRequest> requests;
    for (const std::string& session : sessions_) {
      request.set_session(session);
      requests.insert(requests.end(), options_.subscribers, request);
    }
    return requests;
  }

  // Sends a command to each session in turn, until the measurement is over.
  absl::Status SendCommands() {
    window_.begin = Clock::now();
    const TimePoint end =
        window_.begin + milliseconds(std::llround(1000 * options_.seconds));
    for (size_t count = 0; Clock::now() < end && !options_.interrupted();
         ++count) {
      const TimePoint now = Clock::now();
      if (characters_) {
        const size_t index = count % sessions_.size();
        const auto reply = client_.SetAttitude(
            sessions_[index], characters_->first, characters_->second,
            sent_[index].size() % 2 == 0 ? 0.4 : 0.5);
        if (reply.ok()) sent_[index].push_back({now, reply->tick()});
        // These two errors can mean that one of the characters has left the
        // world.
        if (!reply.ok() && !absl::IsInvalidArgument(reply.status()) &&
            !absl::IsNotFound(reply.status())) {
          return reply.status();
        }
      }
      std::this_thread::sleep_until(std::min(end, now + kCommandInterval));
    }
    window_.end = Clock::now();
    return absl::OkStatus();
  }

  absl::StatusOr<LoadReport> MakeReport(
      const std::vector<SubscriberLog>& logs) const {
    LoadReport report;
    report.seconds = Seconds(window_.end - window_.begin);
    for (const std::vector<SentCommand>& sent : sent_)
      report.commands += sent.size();
    for (size_t i = 0; i < logs.size(); ++i) {
      if (const absl::Status& status = logs[i].status; !status.ok()) {
        return absl::Status(status.code(), "a subscriber was cut off: " +
                                               std::string(status.message()));
      }
      AddSubscriberToReport(window_, logs[i].frames,
                            sent_[i / options_.subscribers], report);
    }
    return report;
  }

  const LoadOptions& options_;
  const Client client_;
  std::vector<std::string> sessions_;
  // The commands set the first character's attitude towards the second.
  std::optional<std::pair<std::string, std::string>> characters_;
  MeasurementWindow window_;
  std::vector<std::vector<SentCommand>> sent_;  // By session.
};

}  // namespace

void AddSubscriberToReport(const MeasurementWindow& window,
                           std::span<const FrameArrival> frames,
                           std::span<const SentCommand> commands,
                           LoadReport& report) {
  for (const SentCommand& command : commands) {
    const auto shown =
        std::ranges::lower_bound(frames, command.tick, {}, &FrameArrival::tick);
    report.command_latencies.push_back(Seconds(
        (shown == frames.end() ? window.end + kSettlingTime : shown->time) -
        command.time));
  }
  const std::span<const FrameArrival> counted(
      std::ranges::lower_bound(frames, window.begin, {}, &FrameArrival::time),
      std::ranges::upper_bound(frames, window.end, {}, &FrameArrival::time));
  const auto period = [&](const FrameArrival& frame) {
    return static_cast<uint64_t>((frame.tick + 1e-6) * window.rate /
                                 window.tick_rate);
  };
  TimePoint last = window.begin;
  for (size_t i = 0; i < counted.size(); ++i) {
    report.bytes += counted[i].bytes;
    report.longest_wait = std::max(
        report.longest_wait,
        Seconds(counted[i].time - std::exchange(last, counted[i].time)));
    if (i > 0 && period(counted[i]) > period(counted[i - 1]))
      report.missed_frames += period(counted[i]) - period(counted[i - 1]) - 1;
  }
  report.frames += counted.size();
  report.longest_wait =
      std::max(report.longest_wait, Seconds(window.end - last));
  const double pace =
      counted.size() < 2
          ? 0
          : (counted.back().tick - counted.front().tick) / window.tick_rate /
                Seconds(counted.back().time - counted.front().time);
  report.pace = std::min(report.pace.value_or(pace), pace);
}

absl::StatusOr<LoadReport> RunLoadTest(const LoadOptions& options) {
  const auto streams =
      static_cast<double>(options.sessions * options.subscribers);
  if (streams * options.rate * options.seconds > kMaxFrames / 2) {
    return absl::InvalidArgumentError(
        fmt::format("the test would receive over {:.0f} frames; ask for fewer "
                    "subscribers or seconds",
                    kMaxFrames / 2));
  }
  LoadTest test(options);
  const absl::Cleanup delete_sessions = [&] { test.DeleteSessions(); };
  if (absl::Status status = test.CreateSessions(); !status.ok()) return status;
  return test.Measure(static_cast<size_t>(kMaxFrames / streams));
}

}  // namespace milieu::load
