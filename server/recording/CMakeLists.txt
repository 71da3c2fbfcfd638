milieu_library(recording
  SOURCES attitude_book.cc file.cc frames.cc library.cc parts.cc player.cc projector.cc recorder.cc
          reel.cc rewind.cc studio.cc transfers.cc
  PUBLIC milieu::store milieu::streaming
  PRIVATE milieu::scenario PkgConfig::ZSTD absl::strings fmt::fmt)
