milieu_test(server_test
  SOURCES
    base/address_test.cc
    base/call_test.cc
    base/strand_test.cc
    fake_caller.cc
    sessions/host_test.cc
    sessions/pacer_test.cc
    streaming/feed_test.cc
  PRIVATE milieu::sessions)
