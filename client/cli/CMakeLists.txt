milieu_program(milieu
  SOURCES command_line.cc json.cc main.cc output.cc progress.cc run.cc run_files.cc
          scenario_commands.cc scenario_file.cc session_commands.cc session_text.cc
          trajectories.cc watch.cc
  PRIVATE milieu::client milieu::scenario milieu::sim CLI11::CLI11 absl::strings fmt::fmt)
set_source_files_properties(command_line.cc
  PROPERTIES COMPILE_DEFINITIONS MILIEU_VERSION="${PROJECT_VERSION}")
