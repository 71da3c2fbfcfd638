milieu_library(streaming
  SOURCES
    axes_converter.cc
    backlog.cc
    behavior_tracker.cc
    broadcaster.cc
    delta_encoder.cc
    encoding_cache.cc
    event_log.cc
    frame_builder.cc
    subscriber.cc
  PUBLIC milieu::server_base milieu::sim absl::flat_hash_map
  PRIVATE absl::function_ref fmt::fmt)
