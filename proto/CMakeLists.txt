# milieu::proto holds the messages, and milieu::grpc the service's stubs, so
# that the simulation can use the first without gRPC.
file(GLOB schemas CONFIGURE_DEPENDS milieu/v1/*.proto)

protobuf_generate(LANGUAGE cpp PROTOS ${schemas} OUT_VAR messages)
# Lets others start on the headers while the messages are still compiling.
add_custom_target(milieu_proto_sources DEPENDS ${messages})

# These messages are built for every frame, or for every character of a scenario.
# The others compile three times as fast at -O1, and their speed does not matter.
set(frequent "/(behavior|character|event|format|frame|geometry|recording_file|subscription)\\.pb")
set(rare_messages ${messages})
list(FILTER rare_messages EXCLUDE REGEX ${frequent})
list(FILTER messages INCLUDE REGEX ${frequent})

add_library(milieu_rare_messages OBJECT ${rare_messages})
add_dependencies(milieu_rare_messages milieu_proto_sources)
milieu_messages(milieu_rare_messages)
milieu_optimise_less(milieu_rare_messages)
target_include_directories(milieu_rare_messages SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(milieu_rare_messages PRIVATE protobuf::libprotobuf)

add_library(milieu_proto STATIC ${messages} $<TARGET_OBJECTS:milieu_rare_messages>)
add_library(milieu::proto ALIAS milieu_proto)
add_dependencies(milieu_proto milieu_proto_sources)
milieu_messages(milieu_proto)
target_include_directories(milieu_proto SYSTEM PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}>)
target_link_libraries(milieu_proto PUBLIC protobuf::libprotobuf)

add_library(milieu_grpc STATIC milieu/v1/service.proto)
add_library(milieu::grpc ALIAS milieu_grpc)
protobuf_generate(
  TARGET milieu_grpc LANGUAGE grpc GENERATE_EXTENSIONS .grpc.pb.h .grpc.pb.cc
  PLUGIN "protoc-gen-grpc=$<TARGET_FILE:gRPC::grpc_cpp_plugin>")
target_link_libraries(milieu_grpc PUBLIC milieu::proto gRPC::grpc++)
milieu_optimise_less(milieu_grpc)

if(MILIEU_PRECOMPILE)
  milieu_precompile(milieu_headers)
  if(MILIEU_BUILD_TESTS)
    milieu_precompile(milieu_test_headers HEADERS <gmock/gmock.h> LINK GTest::gmock OPTIONS -O0)
  endif()
endif()
