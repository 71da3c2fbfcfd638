milieu_library(drama
  SOURCES audience.cc formation.cc performance.cc planner.cc play.cc reasons.cc record.cc
          staging.cc steps.cc story.cc theatre.cc triangle.cc
  PUBLIC milieu::mind
  PRIVATE fmt::fmt)
