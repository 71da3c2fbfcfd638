milieu_library(test_support
  SOURCES scene.cc watch.cc
  PUBLIC milieu::sim milieu::navigation)
