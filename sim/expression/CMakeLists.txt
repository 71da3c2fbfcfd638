milieu_library(expression
  SOURCES bml.cc face.cc locomotion.cc tell.cc
  PUBLIC milieu::mind milieu::proto
  PRIVATE absl::strings fmt::fmt pugixml::pugixml)
