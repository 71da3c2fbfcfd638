milieu_library(watching
  SOURCES watching.cc
  PUBLIC milieu::module)
