milieu_library(social
  SOURCES approach.cc beliefs.cc formation.cc guests.cc insight.cc interest.cc life_cycle.cc positioning.cc
          proxemics.cc reunion.cc socialising.cc society.cc sound.cc traits.cc turns.cc
  PUBLIC milieu::mind)
