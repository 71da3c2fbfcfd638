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

// What the methods do on this server. Every method has a request type of its
// own, which therefore identifies it. Safe to use from any thread.
class Service {
 public:
  using Request = google::protobuf::Message;

  // Both must outlive it.
  Service(Backend& backend, const TokenStore& tokens);

  // Whether `grant` allows `request`, which it signs, and its fields are right.
  absl::Status Validate(const Grant& grant, Request& request) const;
  // Takes a request that has passed, and may empty it. Never blocks.
  void Execute(const Grant& grant, Request& request, Call call) const;

 private:
  struct Handler {
    std::function<absl::Status(const Request&)> check;
    std::function<void(const Grant&, Request&, Call)> execute;
  };

  template <typename Typed>
  void AddWithGrant(std::function<void(const Grant&, Typed, Call)> execute);
  template <typename Typed>
  void Add(std::function<void(Typed, Call)> execute);
  template <typename Object, typename Typed>
  void Add(Object& object, void (Object::*method)(Typed, Call));
  template <typename Object, typename Typed>
  void Add(const Object& object, void (Object::*method)(Typed, Call) const);

  std::map<const google::protobuf::Descriptor*, Handler> handlers_;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_DISPATCH_SERVICE_H_
