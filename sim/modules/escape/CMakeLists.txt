milieu_library(escape
  SOURCES commands.cc equations.cc escape.cc hazards.cc wayfinding.cc
  PUBLIC milieu::module)
