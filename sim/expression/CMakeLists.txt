milieu_library(expression
  SOURCES bml.cc face.cc gaze.cc locomotion.cc
  PUBLIC milieu::agent
  PRIVATE absl::strings pugixml::pugixml)
