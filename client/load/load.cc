#include "client/load/load.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <thread>
#include <utility>

#include "absl/cleanup/cleanup.h"

namespace milieu::load {
namespace {

using Clock = std::chrono::steady_clock;
using std::chrono::milliseconds;

// No multiple of a usual tick, so that commands meet ticks at every phase.
constexpr milliseconds kCommandInterval{103};
constexpr std::chrono::seconds kLongestSeating{60};
// Before and after the time that counts.
constexpr std::chrono::seconds kSettling{1};
// Over all subscribers, which bounds the memory to 16 bytes for each.
constexpr double kMostFrames = 1e8;

double Seconds(Clock::duration duration) {
  return std::chrono::duration<double>(duration).count();
}

// One run of a plan.
class Trial {
 public:
  explicit Trial(const Plan& plan)
      : plan_(plan), client_(plan.server, plan.client), sent_(plan.sessions) {}

  // They wait, paused, for their subscribers.
  absl::Status CreateSessions() {
    v1::CreateSessionRequest request;
    *request.mutable_source() = plan_.source;
    request.mutable_clock()->set_paused(true);
    while (sessions_.size() < plan_.sessions) {
      if (plan_.interrupted()) return Interruption();
      request.mutable_seed()->set_value(plan_.first_seed + sessions_.size());
      const auto reply = client_.CreateSession(request);
      if (!reply.ok()) return reply.status();
      sessions_.push_back(reply->session().id());
      window_.tick_rate = reply->session().tick_rate();
    }
    window_.rate = std::min(plan_.rate, window_.tick_rate);
    return FindPair();
  }

  absl::StatusOr<Report> Measure(size_t most_frames) {
    Audience audience(plan_.server, plan_.client, Subscriptions(), most_frames);
    for (const Instant limit = Clock::now() + kLongestSeating;
         !audience.seated(); std::this_thread::sleep_for(milliseconds(10))) {
      if (plan_.interrupted()) return Interruption();
      if (Clock::now() > limit)
        return absl::DeadlineExceededError("not all subscribers got a frame");
    }
    for (const std::string& session : sessions_) {
      if (const auto reply = client_.Resume(session); !reply.ok())
        return reply.status();
    }
    std::this_thread::sleep_for(kSettling);
    plan_.tell(fmt::format("measuring for {:g} s", plan_.seconds));
    if (absl::Status status = SendCommands(); !status.ok()) return status;
    std::this_thread::sleep_for(kSettling);
    return Sum(audience.Close());
  }

  void DeleteSessions() const {
    for (size_t i = 0; i < sessions_.size(); ++i) {
      const absl::Status status = client_.DeleteSession(sessions_[i]);
      if (status.ok() || absl::IsNotFound(status)) continue;
      return plan_.tell(fmt::format("{} sessions are left on the server: {}",
                                    sessions_.size() - i,
                                    std::string(status.message())));
    }
  }

 private:
  static absl::Status Interruption() {
    return absl::CancelledError("interrupted before anything was measured");
  }

  absl::Status FindPair() {
    v1::SubscribeRequest request;
    request.set_session(sessions_.front());
    absl::StatusOr<Subscription> stream = client_.Subscribe(request);
    if (!stream.ok()) return stream.status();
    absl::StatusOr<v1::SubscribeResponse> message = stream->Next();
    while (message.ok() && !message->has_frame()) message = stream->Next();
    if (!message.ok()) return message.status();
    const auto& characters = message->frame().characters();
    if (characters.size() >= 2)
      pair_ = {characters[0].id(), characters[1].id()};
    return absl::OkStatus();
  }

  std::vector<v1::SubscribeRequest> Subscriptions() const {
    v1::SubscribeRequest request;
    request.mutable_view()->set_rate(plan_.rate);
    request.mutable_format()->set_deltas(plan_.deltas);
    std::vector<v1::SubscribeRequest> requests;
    for (const std::string& session : sessions_) {
      request.set_session(session);
      requests.insert(requests.end(), plan_.subscribers, request);
    }
    return requests;
  }

  // To one session after another, until the time is over.
  absl::Status SendCommands() {
    window_.begin = Clock::now();
    const Instant end =
        window_.begin + milliseconds(std::llround(1000 * plan_.seconds));
    for (size_t count = 0; Clock::now() < end && !plan_.interrupted();
         ++count) {
      const Instant now = Clock::now();
      if (pair_) {
        const size_t index = count % sessions_.size();
        const auto reply =
            client_.SetAttitude(sessions_[index], pair_->first, pair_->second,
                                sent_[index].size() % 2 == 0 ? 0.4 : 0.5);
        if (reply.ok()) sent_[index].push_back({now, reply->tick()});
        // One of the two may have left the world.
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

  absl::StatusOr<Report> Sum(const std::vector<Reception>& receptions) const {
    Report report;
    report.seconds = Seconds(window_.end - window_.begin);
    for (const std::vector<Sent>& sent : sent_) report.commands += sent.size();
    for (size_t i = 0; i < receptions.size(); ++i) {
      if (const absl::Status& status = receptions[i].status; !status.ok()) {
        return absl::Status(status.code(), "a subscriber was cut off: " +
                                               std::string(status.message()));
      }
      Tally(window_, receptions[i].frames, sent_[i / plan_.subscribers],
            report);
    }
    return report;
  }

  const Plan& plan_;
  const Client client_;
  std::vector<std::string> sessions_;
  // Whose attitude the commands set, and to whom.
  std::optional<std::pair<std::string, std::string>> pair_;
  Window window_;
  std::vector<std::vector<Sent>> sent_;  // By session.
};

}  // namespace

void Tally(const Window& window, std::span<const Arrival> frames,
           std::span<const Sent> commands, Report& report) {
  for (const Sent& command : commands) {
    const auto shown =
        std::ranges::lower_bound(frames, command.tick, {}, &Arrival::tick);
    report.delays.push_back(
        Seconds((shown == frames.end() ? window.end + kSettling : shown->when) -
                command.when));
  }
  const std::span<const Arrival> counted(
      std::ranges::lower_bound(frames, window.begin, {}, &Arrival::when),
      std::ranges::upper_bound(frames, window.end, {}, &Arrival::when));
  const auto period = [&](const Arrival& frame) {
    return static_cast<uint64_t>((frame.tick + 1e-6) * window.rate /
                                 window.tick_rate);
  };
  Instant last = window.begin;
  for (size_t i = 0; i < counted.size(); ++i) {
    report.bytes += counted[i].bytes;
    report.longest_wait = std::max(
        report.longest_wait,
        Seconds(counted[i].when - std::exchange(last, counted[i].when)));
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
                Seconds(counted.back().when - counted.front().when);
  report.pace = std::min(report.pace.value_or(pace), pace);
}

absl::StatusOr<Report> Run(const Plan& plan) {
  const auto streams = static_cast<double>(plan.sessions * plan.subscribers);
  if (streams * plan.rate * plan.seconds > kMostFrames / 2) {
    return absl::InvalidArgumentError(
        fmt::format("that would be over {:.0f} frames; ask for fewer "
                    "subscribers or seconds",
                    kMostFrames / 2));
  }
  Trial trial(plan);
  const absl::Cleanup tidy = [&] { trial.DeleteSessions(); };
  if (absl::Status status = trial.CreateSessions(); !status.ok()) return status;
  return trial.Measure(static_cast<size_t>(kMostFrames / streams));
}

}  // namespace milieu::load
