milieu_library(space WITHOUT_PROTO
  SOURCES grid.cc packing.cc region.cc walls.cc
  PUBLIC milieu::base absl::flat_hash_map absl::inlined_vector hwy::hwy)
# Scalable SIMD targets are disabled, because their vectors cannot be members of structs.
target_compile_definitions(milieu_space PUBLIC
  "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
# These options let the compiler vectorize the grid's sort. They change no result.
set_source_files_properties(grid.cc PROPERTIES COMPILE_OPTIONS "$<$<CONFIG:Release>:-O3;-fno-trapping-math>")
