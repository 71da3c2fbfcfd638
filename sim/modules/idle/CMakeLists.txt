milieu_library(idle
  SOURCES idle.cc
  PUBLIC milieu::module)
