milieu_library(dispatch
  SOURCES dispatcher.cc service.cc
  PUBLIC milieu::access milieu::server_base
  PRIVATE milieu::sessions)
