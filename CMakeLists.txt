cmake_minimum_required(VERSION 3.25)
project(Milieu VERSION 0.1.0 LANGUAGES C CXX)

option(MILIEU_BUILD_PROGRAMS "Build the server and the command too" ${PROJECT_IS_TOP_LEVEL})
option(MILIEU_BUILD_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(MILIEU_UNITY_BUILD "Compile the sources of each target as one file" ON)
option(MILIEU_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)
set(MILIEU_SANITIZER "" CACHE STRING "With Clang: address, thread or nothing")

include(cmake/Settings.cmake)
include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

add_subdirectory(proto)
add_subdirectory(sim)
add_subdirectory(client)
if(MILIEU_BUILD_PROGRAMS)
  add_subdirectory(server)
endif()
if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(packaging)
endif()

if(MILIEU_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

include(cmake/TargetGraph.cmake)
