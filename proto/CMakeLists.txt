# milieu::proto holds the messages, and milieu::grpc the service's stubs, so
# that the simulation can use the first without gRPC.
file(GLOB schemas CONFIGURE_DEPENDS milieu/v1/*.proto)

add_library(milieu_proto STATIC ${schemas})
add_library(milieu::proto ALIAS milieu_proto)
protobuf_generate(TARGET milieu_proto LANGUAGE cpp)
milieu_messages(milieu_proto)
target_include_directories(milieu_proto SYSTEM PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}>)
target_link_libraries(milieu_proto PUBLIC protobuf::libprotobuf)

add_library(milieu_grpc STATIC milieu/v1/service.proto)
add_library(milieu::grpc ALIAS milieu_grpc)
protobuf_generate(
  TARGET milieu_grpc LANGUAGE grpc GENERATE_EXTENSIONS .grpc.pb.h .grpc.pb.cc
  PLUGIN "protoc-gen-grpc=$<TARGET_FILE:gRPC::grpc_cpp_plugin>")
target_link_libraries(milieu_grpc PUBLIC milieu::proto gRPC::grpc++)
