#include "server/cluster/transport/peer_transport.h"

#include <algorithm>
#include <future>
#include <vector>

#include "absl/strings/numbers.h"
#include "server/store/store.h"

namespace milieu::server {
namespace {

using peer::v1::Note;
using peer::v1::Packet;

constexpr std::chrono::milliseconds kPingInterval{500};
constexpr std::chrono::seconds kLongestSilence{3};
constexpr size_t kMostNoteBytes = size_t{1} << 30;
constexpr size_t kOverhead = 256;  // What a message takes beside its bytes.

absl::Status Lost() {
  return absl::UnavailableError("the link to another server broke");
}

Note NoteOn(uint64_t call) {
  Note note;
  note.set_call(call);
  return note;
}

Payload PayloadOf(std::string bytes) {
  return std::make_shared<const std::string>(std::move(bytes));
}

}  // namespace

absl::Status Links::Listen(Callee callee) {
  callee_ = std::move(callee);
  thread_.Post([this] { Watch(); });
  return nats_.Listen(
      id_, [this](std::string_view data, std::string_view ticket) {
        Claim place(waiting_bytes_);
        Packet packet;
        if (uint64_t link = 0; absl::SimpleAtoi(std::string(ticket), &link)) {
          thread_.Post(
              [this, link] { Break(link, NotHere("its server is gone")); });
        } else if (place.Resize(data.size() + kOverhead) &&
                   packet.ParseFromArray(data.data(),
                                         static_cast<int>(data.size()))) {
          thread_.Post([this, packet = std::move(packet),
                        place = std::move(place)] { Hear(packet); });
        }
      });
}

void Links::Pass(const std::string& member, peer::v1::Start start, Call call) {
  const uint64_t id = ++last_call_;
  call.Listen([this, id](std::optional<std::string_view> input) {
    Note note = NoteOn(id);
    input ? note.set_input(std::string(*input)) : note.set_input_closed(true);
    Claim place(waiting_bytes_);
    if (!place.Resize(note.input().size() + kOverhead)) note.set_cancel(true);
    thread_.Post([this, note = std::move(note), place = std::move(place)] {
      Tell(note);
    });
  });
  thread_.Post([this, id, member, start = std::move(start),
                call = std::move(call)]() mutable {
    if (stopped_) return call.Pass(Stopping());
    auto link = std::ranges::find_if(links_, [&](const auto& entry) {
      return entry.second.ours && entry.second.peer == member;
    });
    if (link == links_.end())
      link = links_.emplace(NewKey(), Link{member, /*ours=*/true}).first;
    call.WhenCancelled([this, id] {
      Note note = NoteOn(id);
      note.set_cancel(true);
      thread_.Post([this, note] { Tell(note); });
    });
    asked_.emplace(id, Asked{std::move(call), link->first});
    Note note = NoteOn(id);
    *note.mutable_start() = std::move(start);
    Tell(note);
  });
}

void Links::Stop() {
  std::promise<void> done;
  thread_.Post([this, &done] {
    stopped_ = true;
    while (!links_.empty()) Break(links_.begin()->first, Stopping());
    done.set_value();
  });
  done.get_future().wait();
}

void Links::Hear(const Packet& packet) {
  const uint64_t id = packet.link();
  if (packet.broken()) return Break(id, Lost());
  if (packet.opens() && !stopped_) links_.emplace(id, Link{packet.from()});
  const auto found = links_.find(id);
  if (found == links_.end()) return SendBreak(packet.from(), id);
  Link& link = found->second;
  link.heard = Now();
  link.partial += packet.piece();
  if (packet.number() != ++link.received ||
      link.partial.size() > kMostNoteBytes) {
    return Break(id, Lost());
  }
  if (packet.more() || link.partial.empty()) return;
  Note note;
  if (!note.ParseFromString(std::exchange(link.partial, {})))
    return Break(id, Lost());
  link.ours ? HearCallee(note) : HearCaller(id, note);
}

void Links::HearCaller(uint64_t link, Note& note) {
  if (note.has_start()) return Serve(link, note.call(), note.start());
  std::map<uint64_t, Served>& served = links_.at(link).served;
  const auto found = served.find(note.call());
  if (found == served.end()) return;
  auto& [tap, written] = found->second;
  if (note.has_input()) tap->Receive(note.input());
  if (note.input_closed()) tap->Receive(std::nullopt);
  if (note.cancel()) tap->Cancel();
  if ((note.taken() || note.cancel()) && written)
    std::exchange(written, nullptr)();
}

void Links::HearCallee(Note& note) {
  if (note.has_output()) {
    Deliver(note.call(), std::move(*note.mutable_output()));
  } else if (note.has_last()) {
    End(note.call(), PayloadOf(std::move(*note.mutable_last())));
  } else if (note.failure().code() != 0) {
    End(note.call(),
        absl::Status(static_cast<absl::StatusCode>(note.failure().code()),
                     note.failure().message()));
  }
}

void Links::Serve(uint64_t link, uint64_t call, const peer::v1::Start& start) {
  const auto find = [this, link, call]() -> Served* {
    const auto found = links_.find(link);
    return found == links_.end() ? nullptr : &found->second.served.at(call);
  };
  const auto write = [=, this](Payload message, Task written) {
    thread_.Post([=, this, message = std::move(message),
                  written = std::move(written)]() mutable {
      Served* served = find();
      if (served == nullptr || served->tap->cancelled()) return written();
      served->written = std::move(written);
      Note note = NoteOn(call);
      note.set_output(*message);
      Send(link, note.SerializeAsString());
    });
  };
  const auto end = [=, this](absl::StatusOr<Payload> last) {
    thread_.Post([=, this, last = std::move(last)] {
      if (find() == nullptr) return;
      links_.at(link).served.erase(call);
      Note note = NoteOn(call);
      if (last.ok()) {
        note.set_last(**last);
      } else {
        note.mutable_failure()->set_code(last.status().raw_code());
        note.mutable_failure()->set_message(
            std::string(last.status().message()));
      }
      Send(link, note.SerializeAsString());
    });
  };
  const auto tap = std::make_shared<Tap>(write, end);
  links_.at(link).served.emplace(call, Served{tap});
  callee_(start, Call(tap, start.json() ? Encoding::kJson : Encoding::kBinary));
}

void Links::Deliver(uint64_t call, std::string output) {
  const auto found = asked_.find(call);
  if (found == asked_.end() || found->second.writing) return;
  found->second.writing = true;
  found->second.call.Write(PayloadOf(std::move(output)), [this, call] {
    thread_.Post([this, call] {
      Asked& asked = asked_.at(call);
      asked.writing = false;
      if (asked.last) return End(call, *std::exchange(asked.last, {}));
      Note note = NoteOn(call);
      note.set_taken(true);
      Tell(note);
    });
  });
}

void Links::End(uint64_t call, absl::StatusOr<Payload> last) {
  const auto found = asked_.find(call);
  if (found == asked_.end() || found->second.last) return;
  if (found->second.writing) {
    found->second.last = std::move(last);
  } else {
    asked_.extract(found).mapped().call.Pass(std::move(last));
  }
}

void Links::Tell(const Note& note) {
  const auto found = asked_.find(note.call());
  if (found != asked_.end()) Send(found->second.link, note.SerializeAsString());
}

void Links::Send(uint64_t link, const std::string& bytes) {
  const auto found = links_.find(link);
  if (found == links_.end()) return;
  Packet packet;
  packet.set_link(link);
  packet.set_from(id_);
  const size_t piece = nats_.most_bytes();
  size_t start = 0;
  do {
    packet.set_number(++found->second.sent);
    packet.set_opens(found->second.ours && packet.number() == 1);
    packet.set_piece(bytes.substr(start, piece));
    packet.set_more((start += piece) < bytes.size());
    // If the first comes back, nothing of this link has been begun.
    const std::string ticket = packet.opens() ? std::to_string(link) : "";
    if (!nats_.Send(found->second.peer, packet.SerializeAsString(), ticket)
             .ok())
      return Break(link, Lost());
  } while (packet.more());
}

void Links::Break(uint64_t link, const absl::Status& why) {
  auto broken = links_.extract(link);
  if (broken.empty()) return;
  SendBreak(broken.mapped().peer, link);
  for (auto& [call, served] : broken.mapped().served) {
    served.tap->Cancel();
    if (served.written) served.written();
  }
  std::vector<uint64_t> calls;
  for (const auto& [call, asked] : asked_) {
    if (asked.link == link) calls.push_back(call);
  }
  for (const uint64_t call : calls) End(call, why);
}

void Links::SendBreak(const std::string& peer, uint64_t link) const {
  Packet packet;
  packet.set_link(link);
  packet.set_broken(true);
  nats_.Send(peer, packet.SerializeAsString(), "").IgnoreError();
}

void Links::Watch() {
  std::vector<uint64_t> ids;
  ids.reserve(links_.size());
  for (const auto& [id, link] : links_) ids.push_back(id);
  for (const uint64_t id : ids) {
    if (Now() - links_.at(id).heard > kLongestSilence) {
      Break(id, absl::UnavailableError("another server does not answer"));
    } else {
      Send(id, "");
    }
  }
  thread_.PostAt(Now() + kPingInterval, [this] { Watch(); });
}

}  // namespace milieu::server
