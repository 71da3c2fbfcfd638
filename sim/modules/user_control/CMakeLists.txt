milieu_library(user_control
  SOURCES commands.cc reactions.cc user_control.cc
  PUBLIC milieu::module
  PRIVATE milieu::travel)
