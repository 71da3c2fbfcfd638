# Helpers that declare a folder's target.

function(milieu_configure target)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra)
  if(MILIEU_WARNINGS_AS_ERRORS)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(MILIEU_UNITY_BUILD)
    # GCC takes the included sources for headers, and warns of their local types.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  endif()
endfunction()

# milieu_optimise_less(TARGET) is for generated code whose speed does not matter.
function(milieu_optimise_less target)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endfunction()

# milieu_vector_sources(FILE...) names the sources that Highway includes once for
# each instruction set. They cannot be part of a unity build.
function(milieu_vector_sources)
  set_source_files_properties(${ARGN} PROPERTIES
    SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
endfunction()

# milieu_messages(TARGET) prepares generated Protobuf sources for a unity build.
# Each defines two static arrays of the same names, which get a suffix per file.
# Later versions of Protobuf repeat other names, and are compiled file by file.
function(milieu_messages target)
  if(NOT Protobuf_VERSION MATCHES "^3\\.")
    set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
    return()
  endif()
  set_target_properties(${target} PROPERTIES
    UNITY_BUILD_UNIQUE_ID MILIEU_UNITY_ID
    UNITY_BUILD_CODE_BEFORE_INCLUDE "#include \"${PROJECT_SOURCE_DIR}/cmake/unity_messages.inc\"")
endfunction()

# milieu_library(NAME [WITHOUT_PROTO] SOURCES ... [PUBLIC ...] [PRIVATE ...]) makes
# milieu::NAME. WITHOUT_PROTO leaves out the precompiled header, which holds the
# messages, so that a change to proto/ does not rebuild the library.
function(milieu_library name)
  cmake_parse_arguments(ARG "WITHOUT_PROTO" "" "SOURCES;PUBLIC;PRIVATE" ${ARGN})
  add_library(milieu_${name} STATIC ${ARG_SOURCES})
  add_library(milieu::${name} ALIAS milieu_${name})
  milieu_configure(milieu_${name})
  target_link_libraries(milieu_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
  if(NOT ARG_WITHOUT_PROTO)
    milieu_reuse_header(milieu_${name} milieu_headers)
  endif()
endfunction()

function(milieu_executable name)
  cmake_parse_arguments(ARG "" "" "SOURCES;PRIVATE" ${ARGN})
  add_executable(${name} ${ARG_SOURCES})
  milieu_configure(${name})
  target_link_libraries(${name} PRIVATE ${ARG_PRIVATE})
endfunction()

# milieu_program(NAME SOURCES ... [PRIVATE ...]) makes bin/NAME.
function(milieu_program name)
  milieu_executable(${name} ${ARGN})
  milieu_reuse_header(${name} milieu_headers)
endfunction()

# milieu_test(NAME SOURCES ... [PRIVATE ...]) makes tests/NAME, run by CTest.
function(milieu_test name)
  milieu_executable(${name} ${ARGN})
  milieu_reuse_header(${name} milieu_test_headers)
  # The precompiled header refers to the messages and to Abseil.
  target_link_libraries(${name} PRIVATE GTest::gmock GTest::gtest_main milieu::proto absl::statusor)
  # Test bodies gain nothing from optimisation, and compile twice as fast.
  target_compile_options(${name} PRIVATE -O0)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  gtest_discover_tests(${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} DISCOVERY_MODE PRE_TEST)
endfunction()
