set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

# Most of a source's compile time goes to Protobuf's, gRPC's and Eigen's headers.
# A unity build reads them once per target. File-local names must therefore be
# unique within a target.
set(CMAKE_UNITY_BUILD ${MILIEU_UNITY_BUILD})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)
# Keeps the checkout's path out of __FILE__, so that clones share ccache's results.
add_compile_options(-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=)

# Fused multiply-add rounds differently, so runs would differ by processor.
add_compile_options(-ffp-contract=off -fno-math-errno)

if(MILIEU_SANITIZER)
  # Abseil was built by g++, whose mangling Clang has since departed from.
  add_compile_options(-O1 -gline-tables-only -DNDEBUG -fclang-abi-compat=17)
  add_compile_definitions(MILIEU_SANITIZED)
endif()
if(MILIEU_SANITIZER STREQUAL "address")
  # Edge counters cost little, so that one build serves the tests and the fuzzers.
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fsanitize-coverage=inline-8bit-counters,pc-table)
  add_link_options(-fsanitize=address,undefined)
elseif(MILIEU_SANITIZER STREQUAL "thread")
  add_compile_options(-fsanitize=thread)
  add_link_options(-fsanitize=thread)
endif()

find_program(CCACHE ccache)
if(CCACHE AND PROJECT_IS_TOP_LEVEL)
  # The base directory lets checkouts in different places share the cache. The
  # "sloppiness" is what ccache requires for precompiled headers.
  set(CMAKE_CXX_COMPILER_LAUNCHER
      ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}
      CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime ${CCACHE})
endif()

find_program(LLD ld.lld)
if(LLD)
  add_link_options(-fuse-ld=lld)
endif()
