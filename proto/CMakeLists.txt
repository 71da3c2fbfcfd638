# milieu::proto holds the messages, and milieu::grpc the service's stubs, so
# that the simulation can use the first without gRPC.
file(GLOB schemas CONFIGURE_DEPENDS milieu/v1/*.proto)

protobuf_generate(LANGUAGE cpp PROTOS ${schemas} OUT_VAR messages)
# Lets others start on the headers while the messages are still compiling.
add_custom_target(milieu_proto_sources DEPENDS ${messages})

add_library(milieu_proto STATIC ${messages})
add_library(milieu::proto ALIAS milieu_proto)
add_dependencies(milieu_proto milieu_proto_sources)
milieu_messages(milieu_proto)
# The compiler's time grows faster than the size of so large a unit.
set_target_properties(milieu_proto PROPERTIES UNITY_BUILD_BATCH_SIZE 8)
target_include_directories(milieu_proto SYSTEM PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}>)
target_link_libraries(milieu_proto PUBLIC protobuf::libprotobuf)

add_library(milieu_grpc STATIC milieu/v1/service.proto)
add_library(milieu::grpc ALIAS milieu_grpc)
protobuf_generate(
  TARGET milieu_grpc LANGUAGE grpc GENERATE_EXTENSIONS .grpc.pb.h .grpc.pb.cc
  PLUGIN "protoc-gen-grpc=$<TARGET_FILE:gRPC::grpc_cpp_plugin>")
target_link_libraries(milieu_grpc PUBLIC milieu::proto gRPC::grpc++)

if(MILIEU_PRECOMPILE)
  milieu_precompile(milieu_headers)
  if(MILIEU_BUILD_TESTS)
    milieu_precompile(milieu_test_headers HEADERS <gmock/gmock.h> LINK GTest::gmock OPTIONS -O0)
  endif()
endif()
