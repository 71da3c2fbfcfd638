milieu_library(base WITHOUT_PROTO
  SOURCES check.cc maths.cc workers.cc
  PUBLIC absl::function_ref Threads::Threads)
