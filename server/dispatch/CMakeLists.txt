milieu_library(dispatch
  SOURCES dispatcher.cc
  PUBLIC milieu::server_base
  PRIVATE milieu::access milieu::sessions)
