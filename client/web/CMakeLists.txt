# milieu::web_assets holds the viewer, bundled and compiled into a library.
find_program(NODE node REQUIRED)

set(npm_stamp ${CMAKE_CURRENT_BINARY_DIR}/npm.stamp)
add_custom_command(
  OUTPUT ${npm_stamp}
  BYPRODUCTS ${PROJECT_SOURCE_DIR}/node_modules/.installed-lock.json
  COMMAND ${PROJECT_SOURCE_DIR}/tools/npm_install.sh
  COMMAND ${CMAKE_COMMAND} -E touch ${npm_stamp}
  DEPENDS ${PROJECT_SOURCE_DIR}/package-lock.json
  COMMENT "Installing npm packages"
  VERBATIM)

set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
set(messages ${generated}/milieu/v1/service_pb.ts)
file(GLOB schemas CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/proto/milieu/v1/*.proto)
add_custom_command(
  OUTPUT ${messages}
  COMMAND ${CMAKE_COMMAND} -E make_directory ${generated}
  COMMAND protobuf::protoc --proto_path=${PROJECT_SOURCE_DIR}/proto
          --plugin=${PROJECT_SOURCE_DIR}/node_modules/.bin/protoc-gen-es
          --es_out=target=ts,import_extension=js:${generated} ${schemas}
  DEPENDS ${npm_stamp} ${schemas}
  COMMENT "Generating TypeScript messages"
  VERBATIM)

set(embedded ${CMAKE_CURRENT_BINARY_DIR}/assets.cc)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/* ../typescript/src/*)
add_custom_command(
  OUTPUT ${embedded} ${CMAKE_CURRENT_BINARY_DIR}/viewer-licences.txt
  COMMAND ${NODE} ${CMAKE_CURRENT_SOURCE_DIR}/bundle.js ${generated} ${embedded}
  DEPENDS bundle.js licences.js tsconfig.json ${messages} ${sources}
  COMMENT "Bundling the viewer"
  VERBATIM)

milieu_library(web_assets WITHOUT_PROTO SOURCES assets.h ${embedded})
