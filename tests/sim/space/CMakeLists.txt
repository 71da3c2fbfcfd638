milieu_test(space_test SOURCES space_test.cc PRIVATE milieu::navigation)
