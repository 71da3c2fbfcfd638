milieu_library(space
  SOURCES doors.cc grid.cc keep_outs.cc packing.cc region.cc roadmap.cc router.cc site.cc target.cc
          terrain.cc walls.cc
  PUBLIC milieu::base milieu::geometry absl::flat_hash_map absl::inlined_vector)
