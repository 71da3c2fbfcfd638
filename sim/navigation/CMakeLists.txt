milieu_library(navigation
  SOURCES doors.cc entry_node_finder.cc keep_outs.cc path_planner.cc site.cc target.cc terrain.cc
          visibility_graph.cc
  PUBLIC milieu::geometry milieu::space)
milieu_vector_sources(entry_node_finder.cc)
