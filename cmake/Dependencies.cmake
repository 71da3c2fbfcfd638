include(${CMAKE_CURRENT_LIST_DIR}/LibraryDependencies.cmake)

if(MILIEU_BUILD_PROGRAMS)
  find_package(spdlog CONFIG REQUIRED)
  find_package(CLI11 CONFIG REQUIRED)
  find_package(OpenSSL REQUIRED)
  find_package(SQLite3 REQUIRED)
  find_package(Boost REQUIRED)
  # Its CMake package names a static library that Debian lacks.
  pkg_check_modules(NATS REQUIRED IMPORTED_TARGET libnats)
  find_package(prometheus-cpp CONFIG REQUIRED)
endif()

if(MILIEU_BUILD_TESTS)
  find_package(GTest CONFIG REQUIRED)
  include(GoogleTest)
endif()
