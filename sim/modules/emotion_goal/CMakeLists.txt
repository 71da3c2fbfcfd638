milieu_library(emotion_goal
  SOURCES emotion_goal.cc
  PUBLIC milieu::travel)
