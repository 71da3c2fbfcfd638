milieu_library(fake_caller SOURCES fake_caller.cc PUBLIC milieu::proto milieu::server_base)

milieu_test(server_test
  SOURCES
    base/address_test.cc
    base/call_test.cc
    base/strand_test.cc
    sessions/session_manager_test.cc
    sessions/stress_test.cc
    sessions/tick_pacer_test.cc
    store/store_writer_test.cc
    streaming/broadcaster_test.cc
    streaming/frame_builder_test.cc
  PRIVATE milieu::cluster milieu::fake_caller milieu::sessions)
