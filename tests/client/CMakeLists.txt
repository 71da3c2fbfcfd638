milieu_test(client_test SOURCES client_test.cc PRIVATE milieu::client milieu::grpc)
