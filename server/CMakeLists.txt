add_subdirectory(proto)
add_subdirectory(base)
add_subdirectory(access)
add_subdirectory(store)
add_subdirectory(streaming)
add_subdirectory(recording)
add_subdirectory(sessions)
add_subdirectory(dispatch)
add_subdirectory(rpc)
add_subdirectory(gateway)

milieu_program(milieu-server
  SOURCES flags.cc main.cc
  PRIVATE milieu::access milieu::gateway milieu::rpc milieu::scenario milieu::sessions
          CLI11::CLI11 fmt::fmt)
set_property(SOURCE flags.cc PROPERTY COMPILE_DEFINITIONS MILIEU_VERSION="${PROJECT_VERSION}")

if(NATS_FOUND)
  add_subdirectory(cluster)
  target_link_libraries(milieu-server PRIVATE milieu::cluster)
  target_compile_definitions(milieu-server PRIVATE MILIEU_HAS_NATS)
endif()
