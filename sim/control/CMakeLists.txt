milieu_library(control
  SOURCES control.cc reactions.cc
  PUBLIC milieu::mind)
