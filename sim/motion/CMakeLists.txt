milieu_library(motion
  SOURCES biocrowds.cc body.cc give_way.cc headway.cc lines.cc mover.cc navigator.cc
          social_force.cc staging.cc window.cc
  PUBLIC milieu::base milieu::space)
milieu_vector_sources(biocrowds.cc headway.cc social_force.cc staging.cc)
