#ifndef MILIEU_SIM_BASE_ARCHIVE_H_
#define MILIEU_SIM_BASE_ARCHIVE_H_

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace milieu {

static_assert(std::endian::native == std::endian::little);

// Converts state to bytes, or restores it from bytes. A type lists its state
// once,
//
//   void Serialize(auto& archive) { archive(position, path, count); }
//
// and that one list serves saving, restoring and hashing. Numbers,
// enumerations, arrays, strings, vectors, unique pointers and types with
// Serialize() can be listed.
class Archive {
 public:
  // The version of the saved format. It rises whenever a Serialize() list
  // changes. A Serialize() that has gained a value checks format() before
  // listing it, so that all earlier formats can still be restored.
  static constexpr uint32_t kFormat = 4;

  // An archive that saves.
  Archive() = default;
  // An archive that saves, with `expected_bytes` of memory reserved.
  explicit Archive(size_t expected_bytes) { saved_.reserve(expected_bytes); }
  // An archive that saves, and passes its buffer to `drain` whenever the buffer
  // is full. TakeBytes() returns the bytes that have not been drained.
  explicit Archive(std::function<void(std::string_view)> drain)
      : drain_(std::move(drain)) {}
  // An archive that restores from `bytes`, which must outlive it.
  explicit Archive(std::string_view bytes, uint32_t format = kFormat)
      : restoring_(true), format_(format), unread_(bytes) {}

  template <typename... Values>
  // Saves or restores each of `values`, in order.
  void operator()(Values&... values) {
    (SerializeValue(values), ...);
  }

  // Saves or restores the length of a list whose elements the caller serializes
  // one by one. Returns `length` when saving. When restoring, returns the saved
  // length, or 0 after a failure.
  size_t Length(size_t length) {
    auto count = static_cast<uint32_t>(length);
    SerializeValue(count);
    if (!restoring_) return length;
    failed_ = failed_ || count > unread_.size();
    return failed_ ? 0 : count;
  }

  // Marks the restore as failed. Call it on reading an invalid value.
  void Fail() { failed_ = true; }
  bool failed() const { return failed_; }

  // Sets the map that MapIndex() applies to indices into a table whose order
  // may differ between releases. `indices[saved]` is the current index.
  void SetIndexMap(std::vector<int32_t> indices) {
    index_map_ = std::move(indices);
  }
  // Translates a just restored index by the map from SetIndexMap(), and fails
  // the restore if it is out of range. Does nothing when saving.
  void MapIndex(int32_t& index) {
    if (!restoring_) return;
    if (static_cast<size_t>(index) >= index_map_.size()) return Fail();
    index = index_map_[index];
  }

  // The version of the format being saved or restored.
  uint32_t format() const { return format_; }
  bool restoring() const { return restoring_; }
  // Whether the restore succeeded and consumed all of the input.
  bool complete() const { return !failed_ && unread_.empty(); }
  // Returns the bytes saved so far, and empties the archive.
  std::string TakeBytes() {
    saved_.resize(std::exchange(used_, 0));
    return std::exchange(saved_, {});
  }

 private:
  template <typename T>
  void SerializeValue(T& value) {
    if constexpr (std::is_arithmetic_v<T> || std::is_enum_v<T>) {
      SerializeBytes(&value, sizeof(value));
    } else if constexpr (requires { value.Serialize(*this); }) {
      value.Serialize(*this);
    } else if constexpr (requires { value.release(); }) {
      SerializePointee(value);
    } else {
      if constexpr (requires { value.resize(0); }) SerializeSize(value);
      SerializeElements(value);
    }
  }

  template <typename Container>
  void SerializeElements(Container& container) {
    if constexpr (requires {
                    requires std::is_arithmetic_v<
                        std::remove_pointer_t<decltype(container.data())>>;
                  }) {
      if (!container.empty())
        SerializeBytes(container.data(),
                       container.size() * sizeof(container[0]));
    } else {
      for (auto& element : container) SerializeValue(element);
    }
  }

  template <typename T>
  void SerializePointee(std::unique_ptr<T>& pointer) {
    bool set = pointer != nullptr;
    SerializeValue(set);
    if (restoring_) pointer = set ? std::make_unique<T>() : nullptr;
    if (set) SerializeValue(*pointer);
  }

  template <typename Container>
  void SerializeSize(Container& container) {
    const size_t size = Length(container.size());
    if (restoring_) container.resize(size);
  }

  // Makes room for `size` more bytes. The buffer grows in small pieces, so that
  // the zeroed memory is still in the cache when it is written.
  [[gnu::noinline]] void Grow(size_t size) {
    constexpr size_t kPiece = 1 << 14;
    if (drain_) drain_({saved_.data(), std::exchange(used_, 0)});
    saved_.resize(used_ + std::max(size, kPiece));
  }

  // Saves or restores `size` raw bytes at `data`.
  [[gnu::always_inline]] void SerializeBytes(void* data, size_t size) {
    if (!restoring_) {
      if (size > saved_.size() - used_) Grow(size);
      std::memcpy(saved_.data() + used_, data, size);
      used_ += size;
    } else if (size <= unread_.size()) {
      std::memcpy(data, unread_.data(), size);
      unread_.remove_prefix(size);
    } else {
      failed_ = true;
    }
  }

  std::function<void(std::string_view)> drain_;
  bool restoring_ = false;
  bool failed_ = false;
  uint32_t format_ = kFormat;
  // The input that has not been restored yet.
  std::string_view unread_;
  std::vector<int32_t> index_map_;
  std::string saved_;
  // The number of bytes of `saved_` that hold data.
  size_t used_ = 0;
};

}  // namespace milieu

#endif  // MILIEU_SIM_BASE_ARCHIVE_H_
