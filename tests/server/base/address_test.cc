#include "server/base/address.h"

#include <gtest/gtest.h>

namespace milieu::server {
namespace {

TEST(Address, ReadsWhatItWrites) {
  for (const char* text : {"127.0.0.1:0", "localhost:65535", "[::1]:8080"}) {
    EXPECT_EQ(ToString(ParseAddress(text).value()), text);
  }
}

TEST(Address, RefusesAnythingElse) {
  for (const char* text :
       {"", "8080", ":8080", "host:", "host:65536", "host:-1", "host:80x",
        "::1:80", "[]:80", "http://host:80"}) {
    EXPECT_FALSE(ParseAddress(text)) << text;
  }
}

TEST(Address, KnowsLoopbackFromLookalikes) {
  for (const char* host : {"127.0.0.1", "127.9.9.9", "::1", "LocalHost"}) {
    EXPECT_TRUE(IsLoopback(host)) << host;
  }
  for (const char* host : {"0.0.0.0", "::", "127.0.0.1.example", "notlocalhost",
                           "localhost.example"}) {
    EXPECT_FALSE(IsLoopback(host)) << host;
  }
}

}  // namespace

}  // namespace milieu::server
