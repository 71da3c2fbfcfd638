#ifndef MILIEU_SERVER_BASE_TLS_H_
#define MILIEU_SERVER_BASE_TLS_H_

#include <string>

namespace milieu::server {

// The certificate chain and the private key that the server presents, in PEM.
struct TlsIdentity {
  std::string certificates;  // The server's own certificate comes first.
  std::string key;
};

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_TLS_H_
