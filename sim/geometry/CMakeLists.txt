milieu_library(geometry
  SOURCES clipper.cc crossings.cc geos.cc measure.cc wkt.cc
  PUBLIC Eigen3::Eigen absl::status absl::statusor
  PRIVATE GEOS::geos_c absl::strings fmt::fmt)
