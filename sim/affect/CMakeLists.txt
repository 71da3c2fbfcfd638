milieu_library(affect
  SOURCES attitudes.cc contagion.cc emotions.cc exposure.cc feelings.cc personality.cc
  PUBLIC milieu::locomotion milieu::proto milieu::scenario absl::btree)
milieu_vector_sources(exposure.cc)
