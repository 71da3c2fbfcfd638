milieu_library(mind
  SOURCES acting.cc exit_choice.cc minds.cc outbox.cc regard.cc roster.cc spots.cc
  PUBLIC milieu::affect milieu::base milieu::motion milieu::proto milieu::scenario milieu::space
         absl::flat_hash_set)
