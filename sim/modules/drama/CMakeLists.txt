milieu_library(drama
  SOURCES commands.cc debrief_record.cc drama.cc drama_instance.cc planning/planner.cc
          planning/reasons.cc planning/story.cc script/compiled_script.cc script/drama_checks.cc
          script/script_checks.cc script/script_graph.cc script/script_names.cc staging/formation.cc
          staging/staging.cc staging/steps.cc staging/triangle.cc
  PUBLIC milieu::module)
