milieu_library(streaming
  SOURCES
    axes_converter.cc
    backlog.cc
    broadcaster.cc
    delta_encoder.cc
    encoding_cache.cc
    event_log.cc
    subscriber.cc
  PUBLIC milieu::server_base milieu::sim
  PRIVATE fmt::fmt)
