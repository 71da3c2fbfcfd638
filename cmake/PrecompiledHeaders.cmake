# Compiles the headers that nearly every target needs once, for all of them.
# A source must still include what it uses: the linter reads it without these.

# milieu_precompile(NAME [HEADERS ...] [LINK ...] [OPTIONS ...]) makes a target
# whose precompiled header others can reuse if they have the same OPTIONS.
function(milieu_precompile name)
  cmake_parse_arguments(ARG "" "" "HEADERS;LINK;OPTIONS" ${ARGN})
  file(GENERATE OUTPUT ${name}.cc CONTENT "")
  add_library(${name} OBJECT EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/${name}.cc)
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF)
  target_compile_options(${name} PRIVATE -pthread ${ARG_OPTIONS})
  target_link_libraries(${name} PRIVATE
    protobuf::libprotobuf absl::statusor Eigen3::Eigen fmt::fmt ${ARG_LINK})
  target_include_directories(${name} SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/proto)
  add_dependencies(${name} milieu_proto_sources)
  target_precompile_headers(${name} PRIVATE
    <algorithm> <chrono> <cmath> <deque> <functional> <map> <memory> <mutex> <optional> <set>
    <span> <string> <thread> <vector> <Eigen/Core> <Eigen/Geometry> <fmt/format.h>
    <absl/container/flat_hash_map.h> <absl/container/flat_hash_set.h>
    <absl/container/inlined_vector.h> <absl/status/statusor.h> <milieu/v1/service.pb.h>
    ${ARG_HEADERS})
endfunction()

# milieu_reuse_header(TARGET NAME) gives a target the precompiled header of NAME.
function(milieu_reuse_header target name)
  if(NOT MILIEU_PRECOMPILE)
    return()
  endif()
  target_precompile_headers(${target} REUSE_FROM ${name})
  # The header is valid only under the definitions that it was compiled with.
  target_compile_options(${target} PRIVATE -pthread)
  target_compile_definitions(${target} PRIVATE $<TARGET_PROPERTY:${name},COMPILE_DEFINITIONS>)
  target_include_directories(${target} SYSTEM PRIVATE $<TARGET_PROPERTY:${name},INCLUDE_DIRECTORIES>)
endfunction()
