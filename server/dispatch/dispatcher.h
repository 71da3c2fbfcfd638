#ifndef MILIEU_SERVER_DISPATCH_DISPATCHER_H_
#define MILIEU_SERVER_DISPATCH_DISPATCHER_H_

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "server/base/call.h"

namespace milieu::server {

class Host;
class Keyring;

// One method of the service, as every transport sees it.
struct Method {
  std::string path;  // "/milieu.v1.MilieuService/Step"
  bool streams = false;
  bool listens = false;  // Whether more messages may follow the request.
  // Decodes, checks and starts a request. Never blocks or throws, and is done
  // with the texts when it returns. `authorization` is the header of that name.
  std::function<void(std::string_view authorization, std::string_view request,
                     Call call)>
      start;
};

// The methods in the service's descriptor, bound to `host`, for those whom
// `keyring` lets in.
std::vector<Method> BindMethods(Host& host, const Keyring& keyring);

// A page of plain text for those who run the server.
struct Report {
  std::string path;
  std::function<absl::StatusOr<std::string>(std::string_view authorization)>
      write;
};

std::vector<Report> BindReports(Host& host, const Keyring& keyring);

}  // namespace milieu::server

#endif  // MILIEU_SERVER_DISPATCH_DISPATCHER_H_
