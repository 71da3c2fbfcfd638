milieu_library(spawn
  SOURCES crowds.cc sources.cc spawn_placer.cc
  PUBLIC milieu::agent)
