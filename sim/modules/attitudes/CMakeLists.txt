milieu_library(attitudes
  SOURCES attitudes.cc
  PUBLIC milieu::module
  PRIVATE milieu::conversation)
