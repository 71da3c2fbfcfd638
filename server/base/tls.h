#ifndef MILIEU_SERVER_BASE_TLS_H_
#define MILIEU_SERVER_BASE_TLS_H_

#include <string>

namespace milieu::server {

// Both in PEM.
struct TlsIdentity {
  std::string certificates;  // The server's own first.
  std::string key;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_TLS_H_
