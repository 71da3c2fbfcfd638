milieu_library(streaming
  SOURCES backlog.cc encoder.cc event_log.cc feed.cc subscriber.cc
  PUBLIC milieu::server_base milieu::sim)
