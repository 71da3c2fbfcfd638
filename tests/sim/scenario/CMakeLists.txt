milieu_test(scenario_test
  SOURCES floor_test.cc reader_test.cc text_test.cc validate_test.cc
  PRIVATE milieu::scenario milieu::sim fmt::fmt)
milieu_test(load_test SOURCES load_test.cc PRIVATE milieu::sim milieu::scenario)
