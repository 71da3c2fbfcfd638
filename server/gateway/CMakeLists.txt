milieu_library(gateway
  SOURCES connection.cc gateway.cc http_server.cc link.cc origin.cc outlets.cc wire.cc
  PUBLIC milieu::dispatch milieu::web_assets
  PRIVATE OpenSSL::SSL absl::strings Boost::headers fmt::fmt)
