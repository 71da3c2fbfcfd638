# The messages that servers store in NATS and send to each other. Clients never see them.
add_library(milieu_server_proto STATIC milieu/peer/v1/peer.proto milieu/stored/v1/stored.proto)
add_library(milieu::server_proto ALIAS milieu_server_proto)
protobuf_generate(TARGET milieu_server_proto LANGUAGE cpp
                  IMPORT_DIRS ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/proto)
milieu_messages(milieu_server_proto)
target_include_directories(milieu_server_proto SYSTEM PUBLIC ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(milieu_server_proto PUBLIC milieu::proto)
