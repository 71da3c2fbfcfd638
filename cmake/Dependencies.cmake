include(${CMAKE_CURRENT_LIST_DIR}/LibraryDependencies.cmake)

if(MILIEU_BUILD_PROGRAMS)
  find_package(spdlog CONFIG REQUIRED)
  find_package(CLI11 CONFIG REQUIRED)
  find_package(OpenSSL REQUIRED)
  find_package(SQLite3 REQUIRED)
  find_package(Boost CONFIG REQUIRED)
  # Its CMake package names a static library that Debian lacks. conda-forge has no
  # build of it, so it is optional.
  pkg_check_modules(NATS IMPORTED_TARGET libnats)
  if(NOT NATS_FOUND)
    message(STATUS "Without libnats, the server will refuse --store nats://")
  endif()
  find_package(prometheus-cpp CONFIG REQUIRED)
endif()

if(MILIEU_BUILD_TESTS)
  if(NOT NATS_FOUND)
    message(FATAL_ERROR "The tests need libnats. Install it, or set MILIEU_BUILD_TESTS=OFF")
  endif()
  find_package(GTest CONFIG REQUIRED)
  include(GoogleTest)
endif()
