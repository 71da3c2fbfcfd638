#include "server/base/call.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "tests/server/fake_caller.h"

namespace milieu::server {
namespace {

using ::testing::EndsWith;

std::string Repeat(const std::string& text, int count) {
  std::string repeated;
  for (int i = 0; i < count; ++i) repeated += text;
  return repeated;
}

TEST(Call, FailsWhenDropped) {
  const auto caller = std::make_shared<FakeCaller>();
  caller->NewCall();
  EXPECT_EQ(caller->Read().status().code(), absl::StatusCode::kInternal);
}

TEST(ShortenMessage, LeavesAShortOneAlone) {
  EXPECT_EQ(ShortenMessage("a: bad\nb: worse"), "a: bad\nb: worse");
}

TEST(ShortenMessage, AccountsForEveryFault) {
  const std::string line = std::string(99, 'x') + "\n";
  const std::string cut = ShortenMessage(Repeat(line, 200) + "and 50 more");
  const auto kept = std::ranges::count(cut, '\n');
  EXPECT_EQ(cut, Repeat(line, kept) + "and " + std::to_string(250 - kept) +
                     " more faults");
  EXPECT_GT(kept, 50);
  EXPECT_LT(cut.size(), 7000);
}

TEST(ShortenMessage, CutsOneLongLineBetweenCharacters) {
  const std::string cut = ShortenMessage(Repeat("€", 5000) + "\nanother");
  EXPECT_THAT(cut, EndsWith("€...\nand 1 more fault"));
  // gRPC spends three bytes on each of these.
  EXPECT_LT(3 * cut.size(), 7000);
}

}  // namespace

}  // namespace milieu::server
