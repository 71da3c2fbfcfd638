# A standalone project. It fetches Milieu if MILIEU_GIT_URL is set, and otherwise uses an installed one.
cmake_minimum_required(VERSION 3.25)
project(MilieuExample LANGUAGES CXX)

if(MILIEU_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(Milieu GIT_REPOSITORY ${MILIEU_GIT_URL} GIT_TAG HEAD)
  FetchContent_MakeAvailable(Milieu)
else()
  find_package(Milieu 0.1 REQUIRED)
endif()

add_executable(embed embed.cc)
target_link_libraries(embed PRIVATE milieu::sim)

add_executable(follow follow.cc)
target_link_libraries(follow PRIVATE milieu::client)
