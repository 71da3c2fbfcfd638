milieu_library(gateway
  SOURCES gateway.cc http_server.cc origin.cc outlets.cc wire.cc
  PUBLIC milieu::dispatch milieu::web_assets
  PRIVATE absl::strings Boost::headers fmt::fmt)
