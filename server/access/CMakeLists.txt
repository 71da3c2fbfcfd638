milieu_library(access
  SOURCES
    grant.cc
    signed_token.cc
    token_store.cc
  PUBLIC milieu::proto absl::status absl::statusor
  PRIVATE milieu::scenario milieu::server_base OpenSSL::Crypto absl::strings fmt::fmt)
