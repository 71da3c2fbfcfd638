foreach(name IN ITEMS brad.yaml scene.py.in)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${name})
  file(READ ${name} text)
  file(GENERATE OUTPUT ${name}.inc CONTENT "R\"milieu_text(${text})milieu_text\"\n")
endforeach()

milieu_library(bridge
  SOURCES animations.cc bml_realizer.cc bridge.cc in_force.cc smartbody_bml.cc
          smartbody_realizer.cc smartbody_scene.cc stomp.cc vhmsg.cc
  PUBLIC milieu::client
  PRIVATE absl::strings fmt::fmt pugixml::pugixml)
target_include_directories(milieu_bridge PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
