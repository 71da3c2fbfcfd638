milieu_program(milieu
  SOURCES animation_file.cc batch.cc bench.cc bridge_commands.cc command_line.cc conversation_commands.cc
          csv.cc drama_commands.cc drama_text.cc emergency.cc emergency_summary.cc emotion_commands.cc
          ending.cc feelings_csv.cc flows.cc json.cc main.cc output.cc parser.cc progress.cc
          recording_commands.cc run.cc run_files.cc runner.cc scenario_arguments.cc scenario_commands.cc
          scenario_file.cc session_arguments.cc session_commands.cc session_text.cc spread.cc
          sqlite_trajectories.cc stream_arguments.cc summary.cc trajectories.cc watch.cc
  PRIVATE milieu::base milieu::bridge milieu::client milieu::load milieu::scenario milieu::sim CLI11::CLI11 SQLite::SQLite3
          Threads::Threads absl::strings fmt::fmt)
set_source_files_properties(command_line.cc
  PROPERTIES COMPILE_DEFINITIONS MILIEU_VERSION="${PROJECT_VERSION}")
