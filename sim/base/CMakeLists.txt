milieu_library(base
  SOURCES check.cc maths.cc workers.cc
  PUBLIC absl::function_ref Threads::Threads)
