milieu_test(geometry_test SOURCES geometry_test.cc PRIVATE milieu::geometry fmt::fmt)
