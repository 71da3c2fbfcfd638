milieu_library(affect
  SOURCES attitudes.cc contagion.cc emotions.cc exposure.cc feelings.cc personality.cc
  PUBLIC milieu::base milieu::motion milieu::proto milieu::scenario milieu::space absl::btree)
milieu_vector_sources(exposure.cc)
