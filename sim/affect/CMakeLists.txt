milieu_library(affect
  SOURCES attitudes.cc
  PUBLIC milieu::base absl::btree)
