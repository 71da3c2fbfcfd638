add_subdirectory(sim)
add_subdirectory(server)
add_subdirectory(client)
add_subdirectory(bench)
