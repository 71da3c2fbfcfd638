# Compiles the files that match `pattern` into the library, as NAME.inc.
function(embed name pattern)
  file(GLOB files CONFIGURE_DEPENDS ${pattern})
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${name}.inc)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} "-DFILES=${files}" -DOUTPUT=${output}
            -P ${CMAKE_CURRENT_SOURCE_DIR}/builtin/embed_scenarios.cmake
    DEPENDS builtin/embed_scenarios.cmake ${files}
    VERBATIM)
  set(embedded ${embedded} ${output} PARENT_SCOPE)
endfunction()
embed(builtin_files ${PROJECT_SOURCE_DIR}/scenarios/*.yaml)
embed(builtin_scripts ${PROJECT_SOURCE_DIR}/scenarios/scripts/*.yaml)
embed(builtin_vocabulary ${CMAKE_CURRENT_SOURCE_DIR}/builtin/vocabulary.yaml)

milieu_library(scenario
  SOURCES draw.cc faults.cc linked_scenario.cc suggest.cc text.cc builtin/builtins.cc builtin/scripts.cc
          floor_plan/areas.cc floor_plan/features.cc floor_plan/floor.cc floor_plan/layout.cc
          floor_plan/units.cc parse/document.cc parse/geojson.cc parse/json.cc
          parse/reader.cc parse/scalars.cc
          parse/syntax_error.cc validate/character_ids.cc validate/field_checks.cc
          validate/line_checks.cc validate/scenario_checker.cc ${embedded}
  PUBLIC milieu::base milieu::geometry milieu::proto absl::flat_hash_map absl::flat_hash_set
         absl::status absl::statusor fmt::fmt
  PRIVATE PkgConfig::YAML absl::cleanup absl::strings)
target_include_directories(milieu_scenario PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
