# The install rules, and the Debian packages that CPack builds from them.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(root ${PROJECT_SOURCE_DIR})

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME libraries)
set(headers ${CMAKE_INSTALL_INCLUDEDIR}/milieu)
file(GLOB modules RELATIVE ${root}/sim/modules ${root}/sim/modules/*)
set(libraries proto grpc client sim affect agent base expression geometry locomotion module
              navigation scenario space spawn ${modules})
foreach(name IN LISTS libraries)
  set_target_properties(milieu_${name} PROPERTIES EXPORT_NAME ${name})
  install(TARGETS milieu_${name} EXPORT Milieu INCLUDES DESTINATION ${headers})
endforeach()
foreach(header IN ITEMS client/cpp/client.h client/cpp/deltas.h client/cpp/subscription.h
        sim/expression/bml.h sim/load.h sim/scenario/caps.h sim/scenario/faults.h
        sim/snapshot.h sim/world.h)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${root}/${header} DESTINATION ${headers}/${folder})
endforeach()
install(DIRECTORY ${PROJECT_BINARY_DIR}/proto/milieu DESTINATION ${headers}
        FILES_MATCHING PATTERN *.pb.h)

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/Milieu)
install(EXPORT Milieu FILE MilieuTargets.cmake NAMESPACE milieu:: DESTINATION ${package})
write_basic_package_version_file(MilieuConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${root}/cmake/LibraryDependencies.cmake ${root}/cmake/MilieuConfig.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/MilieuConfigVersion.cmake
        DESTINATION ${package})
install(FILES ${root}/LICENSE ${root}/NOTICE
        DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/libmilieu-dev)

if(MILIEU_BUILD_PROGRAMS)
  set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME programs)
  # The viewer and the built-in scenarios are compiled into the programs.
  install(TARGETS milieu milieu-server)
  install(DIRECTORY ${root}/proto ${root}/scenarios DESTINATION ${CMAKE_INSTALL_DATADIR}/milieu
          FILES_MATCHING PATTERN *.proto PATTERN *.yaml)
  install(FILES ${root}/docs/scenario.schema.json DESTINATION ${CMAKE_INSTALL_DATADIR}/milieu)
  set(documents ${CMAKE_INSTALL_DATADIR}/doc/milieu)
  install(DIRECTORY ${root}/docs DESTINATION ${documents})
  install(FILES ${root}/LICENSE ${root}/NOTICE ${root}/README.md
                ${PROJECT_BINARY_DIR}/client/web/viewer-licences.txt
          DESTINATION ${documents})
  install(FILES milieu.service DESTINATION lib/systemd/system)
  install(PROGRAMS milieu-service.sh TYPE BIN RENAME milieu-service)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_PACKAGE_CONTACT "The Milieu project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Gives virtual characters a social life")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)

set(CPACK_DEBIAN_PROGRAMS_PACKAGE_NAME milieu)
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PROGRAMS_DESCRIPTION "The server with its viewer, and the milieu command.")
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SHLIBDEPS ON)

set(CPACK_DEBIAN_LIBRARIES_PACKAGE_NAME libmilieu-dev)
set(CPACK_DEBIAN_LIBRARIES_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARIES_DESCRIPTION "The C++ client and the simulation, with a CMake package.")
# gRPC's CMake package fails without its plug-ins.
string(JOIN ", " CPACK_DEBIAN_LIBRARIES_PACKAGE_DEPENDS
  libabsl-dev libeigen3-dev libfmt-dev libgeos-dev libgrpc++-dev libhwy-dev libprotobuf-dev
  libpugixml-dev libssl-dev libxxhash-dev libyaml-dev libzstd-dev pkgconf protobuf-compiler-grpc)
include(CPack)
