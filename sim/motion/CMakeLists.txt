milieu_library(motion
  SOURCES biocrowds.cc give_way.cc headway.cc lines.cc mover.cc navigator.cc
          social_force.cc
  PUBLIC milieu::base milieu::space
  PRIVATE hwy::hwy)
# Vectors of a size unknown to the compiler cannot be members of structs.
target_compile_definitions(milieu_motion PRIVATE
  "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
