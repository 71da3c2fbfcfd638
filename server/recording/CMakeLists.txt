milieu_library(recording
  SOURCES
    attitude_tracker.cc
    parts.cc
    playback_manager.cc
    playback_stream.cc
    recorded_frame.cc
    recorder.cc
    recording_catalog.cc
    recording_controller.cc
    recording_file.cc
    recording_transfers.cc
    restore_world.cc
    stored_recording.cc
  PUBLIC milieu::store milieu::streaming
  PRIVATE milieu::scenario PkgConfig::ZSTD absl::strings fmt::fmt)
