# Milieu's build tools and libraries from conda-forge, for systems other than
# Debian and for engine plug-ins. docs/development.md has the commands.
name: milieu
channels:
  - conda-forge
dependencies:
  - c-compiler
  - cxx-compiler
  - cmake
  - ninja
  - nodejs
  - pkg-config
  - cli11
  - eigen
  - fmt
  - geos
  - libabseil
  - libboost-devel
  - libgrpc
  - libhwy
  - libprotobuf
  - libsqlite
  - openssl
  - prometheus-cpp
  - pugixml
  - spdlog>=1.15  # Older builds bundle a copy of fmt that clashes with ours.
  - xxhash
  - yaml
  - zlib
  - zstd
