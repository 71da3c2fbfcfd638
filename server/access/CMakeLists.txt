milieu_library(access
  SOURCES grant.cc keyring.cc
  PUBLIC milieu::proto absl::status absl::statusor
  PRIVATE OpenSSL::Crypto absl::strings fmt::fmt)
