milieu_library(access
  SOURCES grant.cc invitation.cc keyring.cc
  PUBLIC milieu::proto absl::status absl::statusor
  PRIVATE milieu::scenario milieu::server_base OpenSSL::Crypto absl::strings fmt::fmt)
