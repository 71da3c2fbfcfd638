milieu_library(solo
  SOURCES idle.cc travel.cc
  PUBLIC milieu::mind)
