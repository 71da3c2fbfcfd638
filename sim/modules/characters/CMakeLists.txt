milieu_library(characters
  SOURCES characters.cc
  PUBLIC milieu::module)
