#ifndef MILIEU_SERVER_DISPATCH_SERVICE_H_
#define MILIEU_SERVER_DISPATCH_SERVICE_H_

#include <functional>
#include <map>

#include "absl/status/status.h"
#include "google/protobuf/message.h"
#include "server/access/grant.h"
#include "server/base/call.h"

namespace milieu::server {

class Backend;
class TokenStore;

// Maps each RPC to its checks and its handler on this server. Every RPC has its
// own request type, so the type identifies the RPC. Thread-safe.
class Service {
 public:
  using Request = google::protobuf::Message;

  // Both arguments must outlive the service.
  Service(Backend& backend, const TokenStore& tokens);

  // Checks that `grant` allows `request`, writes the grant's name into the
  // request, and checks the request's fields.
  absl::Status Validate(const Grant& grant, Request& request) const;
  // Runs the handler of a request that has passed Validate(), and may move from
  // the request. Never blocks.
  void Execute(const Grant& grant, Request& request, Call call) const;

 private:
  struct Handler {
    std::function<absl::Status(const Request&)> check;
    std::function<void(const Grant&, Request&, Call)> execute;
  };

  // These register the handler for requests of the type `Typed`.
  template <typename Typed>
  void AddWithGrant(std::function<void(const Grant&, Typed, Call)> execute);
  template <typename Typed>
  void Add(std::function<void(Typed, Call)> execute);
  template <typename Object, typename Typed>
  void Add(Object& object, void (Object::*method)(Typed, Call));
  template <typename Object, typename Typed>
  void Add(const Object& object, void (Object::*method)(Typed, Call) const);

  std::map<const google::protobuf::Descriptor*, Handler> handlers_;
  Backend& backend_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_DISPATCH_SERVICE_H_
