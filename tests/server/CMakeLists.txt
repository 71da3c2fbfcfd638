milieu_library(fake_caller SOURCES fake_caller.cc PUBLIC milieu::proto milieu::server_base)

milieu_test(server_test
  SOURCES
    base/address_test.cc
    base/call_test.cc
    base/strand_test.cc
    sessions/host_test.cc
    sessions/pacer_test.cc
    sessions/stress_test.cc
    store/writer_test.cc
    streaming/feed_test.cc
  PRIVATE milieu::fake_caller milieu::sessions)
