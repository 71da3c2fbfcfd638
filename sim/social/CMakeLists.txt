milieu_library(social
  SOURCES conversations.cc
  PUBLIC milieu::mind)
