milieu_library(dispatch
  SOURCES dispatcher.cc open_streams.cc service.cc
  PUBLIC milieu::access milieu::server_base
  PRIVATE milieu::sessions)
