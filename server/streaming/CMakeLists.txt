milieu_library(streaming
  SOURCES axes.cc backlog.cc delta.cc encoder.cc event_log.cc feed.cc subscriber.cc
  PUBLIC milieu::server_base milieu::sim
  PRIVATE fmt::fmt)
