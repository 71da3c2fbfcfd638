milieu_library(escape
  SOURCES equations.cc escape.cc hazards.cc wayfinding.cc
  PUBLIC milieu::mind)
