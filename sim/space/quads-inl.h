// Copies fields between SIMD vectors and records, with one record per lane. It
// moves four adjacent floats at a time, which is much faster than gathering.

// Highway includes this file once for each target.
#if defined(MILIEU_SIM_SPACE_QUADS_INL_H_) == defined(HWY_TARGET_TOGGLE)
#ifdef MILIEU_SIM_SPACE_QUADS_INL_H_
#undef MILIEU_SIM_SPACE_QUADS_INL_H_
#else
#define MILIEU_SIM_SPACE_QUADS_INL_H_
#endif

#include <algorithm>
#include <array>
#include <cstddef>

#include "hwy/highway.h"
#include "sim/space/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace milieu::HWY_NAMESPACE {

// Four adjacent float fields of each lane's record, as one vector per field.
struct Quad {
  Floats a, b, c, d;
};

// The address of each lane's record.
using Records = std::array<float*, kLanes>;

#if HWY_TARGET == HWY_SCALAR

// Loads four floats from each record, starting `field` floats into it.
HWY_INLINE Quad ReadQuad(const Records& records, size_t field) {
  const float* const from = records[0] + field;
  return {Read(from), Read(from + 1), Read(from + 2), Read(from + 3)};
}

// Stores four floats in each record, starting `field` floats into it.
HWY_INLINE void WriteQuad(Quad quad, const Records& records, size_t field) {
  for (const Floats value : {quad.a, quad.b, quad.c, quad.d})
    hn::StoreU(value, FloatTag(), records[0] + field++);
}

#else

// Loads four floats from every fourth record, each into a block of four lanes.
template <typename Tag>
HWY_INLINE hn::Vec<Tag> ReadBlocks(Tag tag, float* const* records,
                                   size_t field) {
  if constexpr (hn::MaxLanes(Tag()) == 4) {
    return hn::LoadU(tag, records[0] + field);
  } else {
    const hn::Half<Tag> half;
    return hn::Combine(tag,
                       ReadBlocks(half, records + hn::MaxLanes(half), field),
                       ReadBlocks(half, records, field));
  }
}

template <typename Tag>
HWY_INLINE void WriteBlocks(hn::Vec<Tag> blocks, Tag tag, float* const* records,
                            size_t field) {
  if constexpr (hn::MaxLanes(Tag()) == 4) {
    hn::StoreU(blocks, tag, records[0] + field);
  } else {
    const hn::Half<Tag> half;
    WriteBlocks(hn::LowerHalf(half, blocks), half, records, field);
    WriteBlocks(hn::UpperHalf(half, blocks), half, records + hn::MaxLanes(half),
                field);
  }
}

// Transposes the 4x4 matrix in each block of four lanes.
HWY_INLINE Quad Transpose(Quad quad) {
  const FloatTag tag;
  const Floats low_ac = hn::InterleaveLower(tag, quad.a, quad.c);
  const Floats low_bd = hn::InterleaveLower(tag, quad.b, quad.d);
  const Floats high_ac = hn::InterleaveUpper(tag, quad.a, quad.c);
  const Floats high_bd = hn::InterleaveUpper(tag, quad.b, quad.d);
  return {hn::InterleaveLower(tag, low_ac, low_bd),
          hn::InterleaveUpper(tag, low_ac, low_bd),
          hn::InterleaveLower(tag, high_ac, high_bd),
          hn::InterleaveUpper(tag, high_ac, high_bd)};
}

// Loads four floats from each record, starting `field` floats into it.
HWY_INLINE Quad ReadQuad(const Records& records, size_t field) {
  const FloatTag tag;
  return Transpose({ReadBlocks(tag, records.data(), field),
                    ReadBlocks(tag, &records[1], field),
                    ReadBlocks(tag, &records[2], field),
                    ReadBlocks(tag, &records[3], field)});
}

// Stores four floats in each record, starting `field` floats into it.
HWY_INLINE void WriteQuad(Quad quad, const Records& records, size_t field) {
  const FloatTag tag;
  const Quad blocks = Transpose(quad);
  WriteBlocks(blocks.a, tag, records.data(), field);
  WriteBlocks(blocks.b, tag, &records[1], field);
  WriteBlocks(blocks.c, tag, &records[2], field);
  WriteBlocks(blocks.d, tag, &records[3], field);
}

#endif

// Loads up to kLanes of `count` points. Lanes from `count` on are zero.
HWY_INLINE Vecs ReadPoints(const Vec2* points, size_t count) {
  Vecs read;
  if (count >= kLanes) {
    hn::LoadInterleaved2(FloatTag(), &points->x, read.x, read.y);
  } else {
    std::array<Vec2, kLanes> padded;
    std::copy_n(points, count, padded.begin());
    hn::LoadInterleaved2(FloatTag(), &padded[0].x, read.x, read.y);
  }
  return read;
}

}  // namespace milieu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif  // MILIEU_SIM_SPACE_QUADS_INL_H_
