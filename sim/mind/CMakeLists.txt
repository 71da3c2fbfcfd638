milieu_library(mind
  SOURCES draw.cc exit_choice.cc outbox.cc regard.cc roster.cc
  PUBLIC milieu::affect milieu::base milieu::motion milieu::proto milieu::scenario milieu::space
         absl::flat_hash_set)
