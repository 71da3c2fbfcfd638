milieu_library(travel
  SOURCES itinerary_follower.cc travel.cc
  PUBLIC milieu::module)
