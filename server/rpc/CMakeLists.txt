# gRPC's health service comes without its schema, which reflection must offer.
set(health ${CMAKE_CURRENT_BINARY_DIR}/grpc/health/v1/health.pb)
add_custom_command(
  OUTPUT ${health}.h ${health}.cc
  COMMAND protobuf::protoc --proto_path=${CMAKE_CURRENT_SOURCE_DIR}
          --cpp_out=${CMAKE_CURRENT_BINARY_DIR} grpc/health/v1/health.proto
  DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/grpc/health/v1/health.proto)
add_library(milieu_health_schema STATIC ${health}.cc)
target_include_directories(milieu_health_schema SYSTEM PUBLIC ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(milieu_health_schema PUBLIC protobuf::libprotobuf)

milieu_library(rpc
  SOURCES grpc_server.cc
  PUBLIC milieu::dispatch
  PRIVATE absl::synchronization milieu_health_schema gRPC::grpc++ gRPC::grpc++_reflection)
