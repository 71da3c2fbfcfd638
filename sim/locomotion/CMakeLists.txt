milieu_library(locomotion
  SOURCES biocrowds.cc body.cc column_window.cc gather_scatter.cc give_way.cc headway.cc mover.cc
          navigator.cc social_force.cc
  PUBLIC milieu::navigation)
milieu_vector_sources(biocrowds.cc gather_scatter.cc headway.cc social_force.cc)
