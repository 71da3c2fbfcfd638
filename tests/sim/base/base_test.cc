#include <gtest/gtest.h>

#include <cmath>
#include <string>
#include <vector>

#include "sim/base/archive.h"
#include "sim/base/maths.h"
#include "sim/base/paged_array.h"
#include "sim/base/random.h"
#include "sim/base/workers.h"

namespace milieu {
namespace {

TEST(Maths, AgreesWithTheCLibrary) {
  Random random(1, 0, 0, Purpose::kSpot);
  for (int i = 0; i < 10000; ++i) {
    const double x = random.Uniform(-40, 40);
    const double y = random.Uniform(-40, 40);
    ASSERT_NEAR(Exp(x) / std::exp(x), 1, 1e-12);
    ASSERT_NEAR(Log(std::exp(x)), x, 1e-11);
    ASSERT_NEAR(Pow(std::abs(x), y / 10) / std::pow(std::abs(x), y / 10), 1,
                1e-11);
    ASSERT_NEAR(Sin(x), std::sin(x), 1e-12);
    ASSERT_NEAR(Cos(x), std::cos(x), 1e-12);
    ASSERT_NEAR(Atan2(y, x), std::atan2(y, x), 1e-12);
  }
}

TEST(Maths, RoughFormsAreAsGoodAsTheySay) {
  for (int i = 0; i <= 1000; ++i) {
    const float share = static_cast<float>(i) / 1000;
    ASSERT_NEAR(RoughExp(-12 * share) / std::exp(-12.0 * share), 1, 1e-4);
    ASSERT_NEAR(RoughQuarterSine(share), std::sin(share * kPi / 2), 1e-6);
  }
  EXPECT_EQ(RoughQuarterSine(0), 0);
  EXPECT_EQ(RoughQuarterSine(1), 1);
  EXPECT_LT(RoughExp(-1e6F), 1e-15);
}

TEST(Maths, KeepsRightAnglesExact) {
  for (const float degrees : {0.0F, 90.0F, 180.0F, -90.0F}) {
    EXPECT_EQ(ToDegrees(FromDegrees(degrees)), degrees);
  }
}

TEST(Random, DependsOnEveryPartOfItsKey) {
  const uint64_t bits = Random(1, 2, 3, Purpose::kSpeed).Bits();
  EXPECT_EQ(Random(1, 2, 3, Purpose::kSpeed).Bits(), bits);
  EXPECT_NE(Random(2, 2, 3, Purpose::kSpeed).Bits(), bits);
  EXPECT_NE(Random(1, 3, 2, Purpose::kSpeed).Bits(), bits);
  EXPECT_NE(Random(1, 2, 4, Purpose::kSpeed).Bits(), bits);
  EXPECT_NE(Random(1, 2, 3, Purpose::kRadius).Bits(), bits);
}

TEST(Random, NormalHasUnitSpreadAcrossSubjects) {
  constexpr int kCount = 40000;
  double sum = 0;
  double squares = 0;
  for (int i = 0; i < kCount; ++i) {
    const double value = Random(7, i, 0, Purpose::kSpeed).Normal();
    sum += value;
    squares += value * value;
  }
  EXPECT_NEAR(sum / kCount, 0, 0.02);
  EXPECT_NEAR(squares / kCount, 1, 0.03);
}

TEST(Random, APurposeByNameDependsOnlyOnTheName) {
  // The published FNV-1a hash of "a" is 0xe40c292c.
  EXPECT_EQ(static_cast<uint32_t>(PurposeNamed("a")), 0xe40c292c);
  EXPECT_NE(Random(7, 1, 0, PurposeNamed("queue.patience")).Bits(),
            Random(7, 1, 0, PurposeNamed("queue.choice")).Bits());
}

TEST(Archive, MapsASavedIndexAndRefusesOneBeyondTheMap) {
  for (const int32_t saved : {1, 2, -1}) {
    int32_t index = saved;
    Archive saving;
    saving(index);
    saving.MapIndex(index);
    EXPECT_EQ(index, saved);
    const std::string bytes = saving.TakeBytes();
    Archive restoring(bytes);
    restoring.SetIndexMap({5, 7});
    restoring(index);
    restoring.MapIndex(index);
    EXPECT_EQ(restoring.complete(), saved == 1);
    EXPECT_EQ(index, saved == 1 ? 7 : saved);
  }
}

TEST(Archive, RestoresWhatItSavedAndNoticesEveryTruncation) {
  std::vector<std::string> names = {"ann", "", "bo"};
  Vec2 point{1.5F, -2};
  Archive saving;
  saving(names, point);
  const std::string bytes = saving.TakeBytes();
  for (size_t size = 0; size <= bytes.size(); ++size) {
    std::vector<std::string> read_names;
    Vec2 read_point;
    Archive restoring(std::string_view(bytes).substr(0, size));
    restoring(read_names, read_point);
    ASSERT_EQ(restoring.complete(), size == bytes.size());
    ASSERT_EQ(read_names == names && read_point == point, size == bytes.size());
  }
}

TEST(Workers, DoEveryItemOnceAndPassOnFailures) {
  Workers workers(3);
  std::vector<int> visits(1000);
  for (int round = 0; round < 20; ++round) {
    workers.ForEachChunk(visits.size(), 7, [&](Chunk chunk) {
      for (size_t i = chunk.begin; i < chunk.end; ++i) ++visits[i];
    });
  }
  EXPECT_EQ(visits, std::vector<int>(1000, 20));
  EXPECT_THROW(
      workers.ForEachChunk(100, 1, [](Chunk) { throw std::bad_alloc(); }),
      std::bad_alloc);
}

TEST(PagedArray, ReadsAlikeWhetherOrNotAPageExists) {
  PagedArray<float> values;
  values.Resize(2 * kSlotsPerPage + 1);
  values.Set(1, 5);
  for (const Slot slot : {Slot{0}, Slot{kSlotsPerPage}}) {
    values.Set(slot, -0.0F);
    EXPECT_FALSE(std::signbit(values[slot])) << slot;
  }
  values.Edit(2 * kSlotsPerPage) = 7;
  values.Resize(5 * kSlotsPerPage);
  EXPECT_EQ(values[1], 5);
  EXPECT_EQ(values[2 * kSlotsPerPage], 7);
  EXPECT_EQ(values[kSlotsPerPage + 1], 0);
  values.Clear(1);
  EXPECT_EQ(values[1], 0);
}

}  // namespace
}  // namespace milieu
