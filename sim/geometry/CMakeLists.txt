milieu_library(geometry WITHOUT_PROTO
  SOURCES clipper.cc crossings.cc geos.cc measure.cc overlay.cc projection.cc repair.cc wkt.cc
  PUBLIC Eigen3::Eigen absl::status absl::statusor
  PRIVATE milieu::base GEOS::geos_c absl::strings fmt::fmt)
