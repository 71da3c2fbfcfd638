milieu_library(gateway
  SOURCES
    connection.cc
    gateway.cc
    http_server.cc
    optional_tls_socket.cc
    origin.cc
    response_writers.cc
    wire.cc
  PUBLIC milieu::dispatch milieu::web_assets
  PRIVATE OpenSSL::SSL absl::strings Boost::headers fmt::fmt)
