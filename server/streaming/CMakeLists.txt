milieu_library(streaming
  SOURCES
    axes_converter.cc
    backlog.cc
    broadcaster.cc
    delta_encoder.cc
    encoding_cache.cc
    event_log.cc
    frame_builder.cc
    subscriber.cc
  PUBLIC milieu::server_base milieu::sim
  PRIVATE absl::function_ref fmt::fmt)
