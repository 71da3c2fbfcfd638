# Joins files into one string literal, which a source includes as NAME.inc.
function(embed_text name)
  set(text "")
  foreach(file IN LISTS ARGN)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} part)
    string(APPEND text "${part}")
  endforeach()
  file(GENERATE OUTPUT ${name}.inc CONTENT "R\"milieu_text(${text})milieu_text\"\n")
endfunction()
embed_text(brad.yaml brad.yaml)
embed_text(scene.py script/assets.py.in script/body.py.in script/head.py.in script/commands.py.in)

milieu_library(bridge
  SOURCES active_behaviors.cc animations.cc bml_driver.cc bridge.cc smartbody_bml.cc
          smartbody_driver.cc smartbody_scene.cc stomp.cc verification.cc vhmsg.cc
  PUBLIC milieu::client
  PRIVATE absl::strings fmt::fmt pugixml::pugixml)
target_include_directories(milieu_bridge PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
