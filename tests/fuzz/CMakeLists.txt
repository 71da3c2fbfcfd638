milieu_library(fuzz_support SOURCES fuzz_input.cc PUBLIC protobuf::libprotobuf)

# Without a sanitizer the fuzzers are compiled but not linked, so that they keep up with the code.
function(milieu_fuzzer name)
  milieu_library(${name}_fuzzer SOURCES ${name}_fuzzer.cc PRIVATE milieu::fuzz_support ${ARGN})
  if(MILIEU_SANITIZER STREQUAL "address")
    milieu_program(fuzz-${name} SOURCES $<TARGET_OBJECTS:milieu_${name}_fuzzer>
                   PRIVATE milieu::${name}_fuzzer)
    target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
  endif()
endfunction()

milieu_fuzzer(scenario milieu::scenario milieu::sim)
milieu_fuzzer(commands milieu::scenario milieu::sessions)
milieu_fuzzer(recording milieu::fake_caller milieu::sessions)
milieu_fuzzer(gateway milieu::access milieu::fake_caller milieu::gateway milieu::sessions)
