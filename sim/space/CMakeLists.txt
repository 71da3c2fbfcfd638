milieu_library(space
  SOURCES grid.cc packing.cc region.cc roadmap.cc router.cc site.cc target.cc walls.cc
  PUBLIC milieu::base milieu::geometry absl::flat_hash_map absl::inlined_vector)
