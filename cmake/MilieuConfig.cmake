# Gives milieu::client and milieu::sim.
# gRPC's own package looks for OpenSSL and others, which needs C.
enable_language(C)
include(${CMAKE_CURRENT_LIST_DIR}/LibraryDependencies.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/MilieuTargets.cmake)
