milieu_library(emotions
  SOURCES checks.cc commands.cc emotions.cc
  PUBLIC milieu::module
  PRIVATE milieu::conversation milieu::emotion_goal milieu::escape)
