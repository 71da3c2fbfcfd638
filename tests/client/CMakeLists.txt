milieu_test(client_test SOURCES client_test.cc deltas_test.cc load_test.cc
  PRIVATE milieu::client milieu::grpc milieu::load)

# This target lets the linters see the examples. test_packages.py builds them as a separate project.
add_library(examples OBJECT EXCLUDE_FROM_ALL
  ${PROJECT_SOURCE_DIR}/client/cpp/example/embed.cc ${PROJECT_SOURCE_DIR}/client/cpp/example/follow.cc)
milieu_configure(examples)
set_target_properties(examples PROPERTIES UNITY_BUILD OFF)  # Each has its own main().
target_link_libraries(examples PRIVATE milieu::client milieu::sim)
