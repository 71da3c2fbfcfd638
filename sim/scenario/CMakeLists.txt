# Compiles the files that match `pattern` into the library, as NAME.inc.
function(embed name pattern)
  file(GLOB files CONFIGURE_DEPENDS ${pattern})
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${name}.inc)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} "-DFILES=${files}" -DOUTPUT=${output}
            -P ${CMAKE_CURRENT_SOURCE_DIR}/embed_scenarios.cmake
    DEPENDS embed_scenarios.cmake ${files}
    VERBATIM)
  set(embedded ${embedded} ${output} PARENT_SCOPE)
endfunction()
embed(builtin_files ${PROJECT_SOURCE_DIR}/scenarios/*.yaml)
embed(builtin_scripts ${PROJECT_SOURCE_DIR}/scenarios/scripts/*.yaml)
embed(builtin_vocabulary ${CMAKE_CURRENT_SOURCE_DIR}/vocabulary.yaml)

milieu_library(scenario
  SOURCES areas.cc builtins.cc cast_list.cc command_checks.cc control_checks.cc document.cc
          drama_checks.cc draw.cc emotion_checks.cc
          faults.cc features.cc field_checks.cc fixtures.cc floor.cc geojson.cc layout.cc reader.cc
          references.cc scalars.cc script_checks.cc script_graph.cc script_names.cc scripts.cc
          social_checks.cc suggest.cc syntax_error.cc text.cc units.cc validate.cc ${embedded}
  PUBLIC milieu::base milieu::geometry milieu::proto absl::flat_hash_map absl::flat_hash_set absl::status absl::statusor
  PRIVATE PkgConfig::YAML absl::cleanup absl::strings fmt::fmt)
target_include_directories(milieu_scenario PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
