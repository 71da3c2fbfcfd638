milieu_library(solo
  SOURCES idle.cc impulse.cc travel.cc
  PUBLIC milieu::mind)
