milieu_library(expression
  SOURCES bml.cc tell.cc
  PUBLIC milieu::mind milieu::proto
  PRIVATE fmt::fmt pugixml::pugixml)
