# Debian's Recast has neither a CMake nor a pkg-config file.
find_library(DETOUR Detour REQUIRED)
find_library(DETOUR_CROWD DetourCrowd REQUIRED)

milieu_library(measure SOURCES measure.cc race.cc PUBLIC absl::statusor Eigen3::Eigen)
milieu_test(measure_test SOURCES measure_test.cc race_test.cc PRIVATE milieu::measure)

milieu_program(milieu-bench
  SOURCES detour_engine.cc evacuation.cc loading.cc main.cc milieu_engine.cc party.cc planner.cc plaza.cc
          world_scene.cc
  PRIVATE milieu::drama milieu::measure milieu::sim CLI11::CLI11 fmt::fmt ${DETOUR_CROWD} ${DETOUR})
