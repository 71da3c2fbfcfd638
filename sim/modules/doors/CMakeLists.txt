milieu_library(doors
  SOURCES door_flow_limiter.cc doors.cc
  PUBLIC milieu::module)
