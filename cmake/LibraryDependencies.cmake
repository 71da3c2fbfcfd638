# What the libraries link. The installed package includes this file too.
find_package(Threads REQUIRED)
# Newer Protobuf must be found by its config file, which Debian's lacks.
find_package(Protobuf CONFIG QUIET)
if(NOT Protobuf_FOUND)
  find_package(Protobuf MODULE REQUIRED)
endif()
find_package(gRPC CONFIG REQUIRED)
find_package(absl CONFIG REQUIRED)
find_package(fmt CONFIG REQUIRED)
find_package(Eigen3 CONFIG REQUIRED)
find_package(hwy CONFIG REQUIRED)
find_package(GEOS CONFIG REQUIRED)
find_package(PkgConfig REQUIRED)
# libyaml keeps the spelling of scalars such as `null`, which yaml-cpp loses.
pkg_check_modules(YAML REQUIRED IMPORTED_TARGET yaml-0.1)
pkg_check_modules(XXHASH REQUIRED IMPORTED_TARGET libxxhash)
pkg_check_modules(ZSTD REQUIRED IMPORTED_TARGET libzstd)
find_package(pugixml CONFIG REQUIRED)
