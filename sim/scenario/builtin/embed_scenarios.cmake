# Writes each of FILES to OUTPUT as the initialiser of a Builtin.
set(initialisers "")
foreach(path IN LISTS FILES)
  get_filename_component(name ${path} NAME_WLE)
  file(READ ${path} text)
  string(APPEND initialisers "{\"${name}\", {}, R\"milieu_yaml(${text})milieu_yaml\"},\n")
endforeach()
file(WRITE ${OUTPUT} "${initialisers}")
