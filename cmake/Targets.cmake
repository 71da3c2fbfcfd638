# Helpers that declare a folder's target.

function(milieu_configure target)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra)
  if(PROJECT_IS_TOP_LEVEL)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()

# milieu_library(NAME SOURCES ... [PUBLIC ...] [PRIVATE ...]) makes milieu::NAME.
function(milieu_library name)
  cmake_parse_arguments(ARG "" "" "SOURCES;PUBLIC;PRIVATE" ${ARGN})
  add_library(milieu_${name} STATIC ${ARG_SOURCES})
  add_library(milieu::${name} ALIAS milieu_${name})
  milieu_configure(milieu_${name})
  target_link_libraries(milieu_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
endfunction()

# milieu_program(NAME SOURCES ... [PRIVATE ...]) makes bin/NAME.
function(milieu_program name)
  cmake_parse_arguments(ARG "" "" "SOURCES;PRIVATE" ${ARGN})
  add_executable(${name} ${ARG_SOURCES})
  milieu_configure(${name})
  target_link_libraries(${name} PRIVATE ${ARG_PRIVATE})
endfunction()

# milieu_test(NAME SOURCES ... [PRIVATE ...]) makes tests/NAME, run by CTest.
function(milieu_test name)
  milieu_program(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE GTest::gmock GTest::gtest_main)
  # Test bodies gain nothing from optimisation, and compile twice as fast.
  target_compile_options(${name} PRIVATE -O0)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  gtest_discover_tests(${name} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} DISCOVERY_MODE PRE_TEST)
endfunction()
