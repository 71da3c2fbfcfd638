add_subdirectory(support)
add_subdirectory(base)
add_subdirectory(geometry)
add_subdirectory(scenario)
add_subdirectory(space)

# The folders whose tests drive whole worlds share one program, to link only once.
milieu_test(world_test
  SOURCES commands_test.cc repeatability_test.cc affect/contagion_test.cc
          agent/arbiter_test.cc
          control/control_test.cc drama/drama_test.cc drama/triangle_test.cc
          escape/escape_test.cc expression/behavior_renderer.cc
          expression/bml_test.cc expression/locomotion_test.cc
          motion/random_floors_test.cc motion/reported_faults_test.cc
          motion/routing_test.cc social/conversation_test.cc social/papers_test.cc
          solo/attitudes_test.cc
  PRIVATE milieu::conversation milieu::drama milieu::escape milieu::test_support fmt::fmt hwy::hwy pugixml::pugixml)

milieu_test(pinned_runs_test
  SOURCES pinned_runs_test.cc
  PRIVATE milieu::test_support PkgConfig::XXHASH fmt::fmt hwy::hwy)
