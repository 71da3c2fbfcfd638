milieu_library(test_support
  SOURCES scene.cc
  PUBLIC milieu::sim)
