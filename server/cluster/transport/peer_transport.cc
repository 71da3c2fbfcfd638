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
constexpr std::chrono::seconds kLinkTimeout{3};
constexpr size_t kMaxNoteBytes = size_t{1} << 30;
// The memory that a message takes beyond its bytes.
constexpr size_t kOverhead = 256;
// Starts the ticket of a ping. Any other ticket is just the number of a link.
constexpr char kPingTicket = 'p';

absl::Status LinkBrokenError() {
  return absl::UnavailableError("the link to another server broke");
}

Note NoteFor(uint64_t call) {
  Note note;
  note.set_call(call);
  return note;
}

Payload PayloadOf(std::string bytes) {
  return std::make_shared<const std::string>(std::move(bytes));
}

}  // namespace

absl::Status PeerTransport::Listen(CallHandler handler) {
  handler_ = std::move(handler);
  thread_.Post([this] { PingLinks(); });
  return nats_.Listen(
      id_, [this](std::string_view data, std::string_view ticket) {
        Claim claim(waiting_bytes_);
        Packet packet;
        const bool ping = ticket.starts_with(kPingTicket);
        if (uint64_t link = 0;
            absl::SimpleAtoi(std::string(ticket.substr(ping ? 1 : 0)), &link)) {
          thread_.Post([this, link, ping] {
            constexpr const char* kGone = "the session's server is gone";
            Break(link, ping ? absl::UnavailableError(kGone)
                             : NotStartedError(kGone));
          });
        } else if (claim.Resize(data.size() + kOverhead) &&
                   packet.ParseFromArray(data.data(),
                                         static_cast<int>(data.size()))) {
          thread_.Post([this, packet = std::move(packet),
                        claim = std::move(claim)] { OnPacket(packet); });
        }
      });
}

void PeerTransport::Forward(const std::string& member, peer::v1::Start start,
                            Call call) {
  const uint64_t id = ++last_call_;
  call.Listen([this, id](std::optional<std::string_view> input) {
    Note note = NoteFor(id);
    input ? note.set_input(std::string(*input)) : note.set_input_closed(true);
    Claim claim(waiting_bytes_);
    if (!claim.Resize(note.input().size() + kOverhead)) note.set_cancel(true);
    thread_.Post([this, note = std::move(note), claim = std::move(claim)] {
      SendForOutgoingCall(note);
    });
  });
  thread_.Post([this, id, member, start = std::move(start),
                call = std::move(call)]() mutable {
    if (stopped_) return call.Propagate(ServerStoppingError());
    auto link = std::ranges::find_if(links_, [&](const auto& entry) {
      return entry.second.outgoing_calls && entry.second.peer == member;
    });
    if (link == links_.end())
      link =
          links_.emplace(NewRandomKey(), Link{member, /*outgoing_calls=*/true})
              .first;
    call.WhenCancelled([this, id] {
      Note note = NoteFor(id);
      note.set_cancel(true);
      thread_.Post([this, note] { SendForOutgoingCall(note); });
    });
    outgoing_calls_.emplace(id, OutgoingCall{std::move(call), link->first});
    Note note = NoteFor(id);
    *note.mutable_start() = std::move(start);
    SendForOutgoingCall(note);
  });
}

void PeerTransport::Stop() {
  std::promise<void> done;
  thread_.Post([this, &done] {
    stopped_ = true;
    while (!links_.empty()) Break(links_.begin()->first, ServerStoppingError());
    done.set_value();
  });
  done.get_future().wait();
}

void PeerTransport::OnPacket(const Packet& packet) {
  const uint64_t id = packet.link();
  if (packet.broken()) return Break(id, LinkBrokenError());
  if (packet.opens() && !stopped_) links_.emplace(id, Link{packet.from()});
  const auto found = links_.find(id);
  if (found == links_.end()) return SendBreak(packet.from(), id);
  Link& link = found->second;
  link.last_received = Now();
  link.partial += packet.piece();
  if (packet.number() != ++link.received ||
      link.partial.size() > kMaxNoteBytes) {
    return Break(id, LinkBrokenError());
  }
  if (packet.more() || link.partial.empty()) return;
  Note note;
  if (!note.ParseFromString(std::exchange(link.partial, {})))
    return Break(id, LinkBrokenError());
  link.outgoing_calls ? OnNoteFromCallee(note) : OnNoteFromCaller(id, note);
}

void PeerTransport::OnNoteFromCaller(uint64_t link, Note& note) {
  if (note.has_start())
    return StartIncomingCall(link, note.call(), note.start());
  std::map<uint64_t, IncomingCall>& incoming = links_.at(link).incoming;
  const auto found = incoming.find(note.call());
  if (found == incoming.end()) return;
  auto& [responder, written] = found->second;
  if (note.has_input()) responder->Receive(note.input());
  if (note.input_closed()) responder->Receive(std::nullopt);
  if (note.cancel()) responder->Cancel();
  if ((note.taken() || note.cancel()) && written)
    std::exchange(written, nullptr)();
}

void PeerTransport::OnNoteFromCallee(Note& note) {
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

void PeerTransport::StartIncomingCall(uint64_t link, uint64_t call,
                                      const peer::v1::Start& start) {
  const auto find = [this, link, call]() -> IncomingCall* {
    const auto found = links_.find(link);
    return found == links_.end() ? nullptr : &found->second.incoming.at(call);
  };
  const auto write = [=, this](Payload message, Task written) {
    thread_.Post([=, this, message = std::move(message),
                  written = std::move(written)]() mutable {
      IncomingCall* incoming = find();
      if (incoming == nullptr || incoming->responder->cancelled())
        return written();
      incoming->written = std::move(written);
      Note note = NoteFor(call);
      note.set_output(*message);
      Send(link, note.SerializeAsString());
    });
  };
  const auto end = [=, this](absl::StatusOr<Payload> last) {
    thread_.Post([=, this, last = std::move(last)] {
      if (find() == nullptr) return;
      links_.at(link).incoming.erase(call);
      Note note = NoteFor(call);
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
  const auto responder = std::make_shared<CallbackResponder>(write, end);
  links_.at(link).incoming.emplace(call, IncomingCall{responder});
  handler_(start,
           Call(responder, start.json() ? Encoding::kJson : Encoding::kBinary));
}

void PeerTransport::Deliver(uint64_t call, std::string output) {
  const auto found = outgoing_calls_.find(call);
  if (found == outgoing_calls_.end() || found->second.writing) return;
  found->second.writing = true;
  found->second.call.Write(PayloadOf(std::move(output)), [this, call] {
    thread_.Post([this, call] {
      OutgoingCall& outgoing = outgoing_calls_.at(call);
      outgoing.writing = false;
      if (outgoing.last) return End(call, *std::exchange(outgoing.last, {}));
      Note note = NoteFor(call);
      note.set_taken(true);
      SendForOutgoingCall(note);
    });
  });
}

void PeerTransport::End(uint64_t call, absl::StatusOr<Payload> last) {
  const auto found = outgoing_calls_.find(call);
  if (found == outgoing_calls_.end() || found->second.last) return;
  if (found->second.writing) {
    found->second.last = std::move(last);
  } else {
    outgoing_calls_.extract(found).mapped().call.Propagate(std::move(last));
  }
}

void PeerTransport::SendForOutgoingCall(const Note& note) {
  const auto found = outgoing_calls_.find(note.call());
  if (found != outgoing_calls_.end())
    Send(found->second.link, note.SerializeAsString());
}

void PeerTransport::Send(uint64_t link, const std::string& bytes) {
  const auto found = links_.find(link);
  if (found == links_.end()) return;
  Packet packet;
  packet.set_link(link);
  packet.set_from(id_);
  const size_t piece = nats_.max_message_bytes();
  size_t start = 0;
  do {
    packet.set_number(++found->second.sent);
    packet.set_opens(found->second.outgoing_calls && packet.number() == 1);
    packet.set_piece(bytes.substr(start, piece));
    packet.set_more((start += piece) < bytes.size());
    // The first packet carries a ticket. If NATS returns the ticket as
    // undeliverable, no call on this link has been started. Pings carry one
    // too, which finds a server that has exited sooner than the timeout does.
    std::string ticket =
        packet.opens() || bytes.empty() ? std::to_string(link) : "";
    if (!packet.opens() && bytes.empty())
      ticket.insert(ticket.begin(), kPingTicket);
    if (!nats_.Send(found->second.peer, packet.SerializeAsString(), ticket)
             .ok())
      return Break(link, LinkBrokenError());
  } while (packet.more());
}

void PeerTransport::Break(uint64_t link, const absl::Status& why) {
  auto broken = links_.extract(link);
  if (broken.empty()) return;
  SendBreak(broken.mapped().peer, link);
  for (auto& [call, incoming] : broken.mapped().incoming) {
    incoming.responder->Cancel();
    if (incoming.written) incoming.written();
  }
  std::vector<uint64_t> calls;
  for (const auto& [call, outgoing] : outgoing_calls_) {
    if (outgoing.link == link) calls.push_back(call);
  }
  for (const uint64_t call : calls) End(call, why);
}

void PeerTransport::SendBreak(const std::string& peer, uint64_t link) const {
  Packet packet;
  packet.set_link(link);
  packet.set_broken(true);
  nats_.Send(peer, packet.SerializeAsString(), "").IgnoreError();
}

void PeerTransport::PingLinks() {
  std::vector<uint64_t> ids;
  ids.reserve(links_.size());
  for (const auto& [id, link] : links_) ids.push_back(id);
  for (const uint64_t id : ids) {
    if (Now() - links_.at(id).last_received > kLinkTimeout) {
      Break(id, absl::UnavailableError("another server does not answer"));
    } else {
      Send(id, "");
    }
  }
  thread_.PostAt(Now() + kPingInterval, [this] { PingLinks(); });
}

}  // namespace milieu::server
