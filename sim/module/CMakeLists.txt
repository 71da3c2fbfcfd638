milieu_library(module
  SOURCES command.cc command_batch.cc module.cc state.cc ../snapshot.cc
  PUBLIC milieu::expression milieu::spawn)
