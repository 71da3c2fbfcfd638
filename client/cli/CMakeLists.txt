file(GLOB commands CONFIGURE_DEPENDS commands/*.cc)

milieu_program(milieu
  SOURCES command_line.cc interrupt.cc main.cc ${commands}
          flags/common_flags.cc flags/flag_set.cc flags/server_flags.cc
          input/animation_file.cc input/read_file.cc input/scenario_file.cc
          output/csv.cc output/drama_graph.cc output/drama_text.cc output/feelings_csv.cc
          output/json.cc output/output.cc output/session_text.cc output/sqlite_trajectories.cc
          output/trajectories.cc
          run/batch.cc run/emergency_meter.cc run/emergency_summary.cc run/end_condition.cc
          run/flow_meter.cc run/progress_line.cc run/run_files.cc run/single_run.cc
          run/statistics.cc run/summary.cc
  PRIVATE milieu::base milieu::bridge milieu::client milieu::load milieu::scenario milieu::sim CLI11::CLI11 SQLite::SQLite3
          Threads::Threads absl::strings fmt::fmt)
target_compile_definitions(milieu PRIVATE MILIEU_VERSION="${PROJECT_VERSION}")
