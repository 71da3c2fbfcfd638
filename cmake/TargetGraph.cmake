# Writes what each target compiles and links to targets.tsv in the build folder,
# against which tools/lint/includes.py checks every #include.

function(milieu_describe_targets folder out)
  set(rows "")
  get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  foreach(target IN LISTS targets)
    get_target_property(type ${target} TYPE)
    if(type STREQUAL "UTILITY")
      continue()
    endif()
    string(APPEND rows "${target}\t${folder}")
    foreach(property SOURCES LINK_LIBRARIES INTERFACE_LINK_LIBRARIES)
      get_property(value TARGET ${target} PROPERTY ${property})
      string(APPEND rows "\t${value}")
    endforeach()
    string(APPEND rows "\n")
  endforeach()

  get_directory_property(children DIRECTORY ${folder} SUBDIRECTORIES)
  foreach(child IN LISTS children)
    milieu_describe_targets(${child} child_rows)
    string(APPEND rows "${child_rows}")
  endforeach()
  set(${out} "${rows}" PARENT_SCOPE)
endfunction()

milieu_describe_targets(${PROJECT_SOURCE_DIR} rows)
file(WRITE ${PROJECT_BINARY_DIR}/targets.tsv "${rows}")
