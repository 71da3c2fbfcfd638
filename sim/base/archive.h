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

// Carries state to bytes or back. A type lists its state once,
//
//   void Serialize(auto& archive) { archive(position, path, count); }
//
// and that one list serves saving, restoring and hashing. Numbers,
// enumerations, arrays, strings, vectors, unique pointers and types with
// Serialize() can be listed.
class Archive {
 public:
  // Rises with every change to a list. A Serialize() that has gained a value
  // asks format() whether it is there, so that all earlier formats still open.
  static constexpr uint32_t kFormat = 4;

  // An archive that saves.
  Archive() = default;
  // The same, with room for what it is expected to take.
  explicit Archive(size_t expected_bytes) { saved_.reserve(expected_bytes); }
  // The same, but it keeps only the latest bytes, and hands on the earlier
  // ones.
  explicit Archive(std::function<void(std::string_view)> drain)
      : drain_(std::move(drain)) {}
  // An archive that restores from `bytes`, which must outlive it.
  explicit Archive(std::string_view bytes, uint32_t format = kFormat)
      : restoring_(true), format_(format), rest_(bytes) {}

  template <typename... Values>
  void operator()(Values&... values) {
    (One(values), ...);
  }

  // For a list whose elements the caller carries one by one: takes its length,
  // and returns the length that it is to have.
  size_t Length(size_t length) {
    auto count = static_cast<uint32_t>(length);
    One(count);
    if (!restoring_) return length;
    failed_ = failed_ || count > rest_.size();
    return failed_ ? 0 : count;
  }

  // Makes the restoring fail, for a value that cannot be right.
  void Fail() { failed_ = true; }
  bool failed() const { return failed_; }

  // For indices into a table whose order may differ between releases. `indices`
  // gives the present index for each saved one.
  void SetIndexMap(std::vector<int32_t> indices) {
    index_map_ = std::move(indices);
  }
  // Call this on such an index after it has been saved or restored.
  void MapIndex(int32_t& index) {
    if (!restoring_) return;
    if (static_cast<size_t>(index) >= index_map_.size()) return Fail();
    index = index_map_[index];
  }

  uint32_t format() const { return format_; }
  bool restoring() const { return restoring_; }
  // Whether restoring used exactly the bytes given.
  bool complete() const { return !failed_ && rest_.empty(); }
  std::string TakeBytes() {
    saved_.resize(std::exchange(used_, 0));
    return std::exchange(saved_, {});
  }

 private:
  template <typename T>
  void One(T& value) {
    if constexpr (std::is_arithmetic_v<T> || std::is_enum_v<T>) {
      Bytes(&value, sizeof(value));
    } else if constexpr (requires { value.Serialize(*this); }) {
      value.Serialize(*this);
    } else if constexpr (requires { value.release(); }) {
      Pointee(value);
    } else {
      if constexpr (requires { value.resize(0); }) Size(value);
      Elements(value);
    }
  }

  template <typename Container>
  void Elements(Container& container) {
    if constexpr (requires {
                    requires std::is_arithmetic_v<
                        std::remove_pointer_t<decltype(container.data())>>;
                  }) {
      if (!container.empty())
        Bytes(container.data(), container.size() * sizeof(container[0]));
    } else {
      for (auto& element : container) One(element);
    }
  }

  template <typename T>
  void Pointee(std::unique_ptr<T>& pointer) {
    bool set = pointer != nullptr;
    One(set);
    if (restoring_) pointer = set ? std::make_unique<T>() : nullptr;
    if (set) One(*pointer);
  }

  template <typename Container>
  void Size(Container& container) {
    const size_t size = Length(container.size());
    if (restoring_) container.resize(size);
  }

  // A piece at a time, so that what is zeroed is still in the cache when
  // filled.
  [[gnu::noinline]] void Grow(size_t size) {
    constexpr size_t kPiece = 1 << 14;
    if (drain_) drain_({saved_.data(), std::exchange(used_, 0)});
    saved_.resize(used_ + std::max(size, kPiece));
  }

  [[gnu::always_inline]] void Bytes(void* data, size_t size) {
    if (!restoring_) {
      if (size > saved_.size() - used_) Grow(size);
      std::memcpy(saved_.data() + used_, data, size);
      used_ += size;
    } else if (size <= rest_.size()) {
      std::memcpy(data, rest_.data(), size);
      rest_.remove_prefix(size);
    } else {
      failed_ = true;
    }
  }

  std::function<void(std::string_view)> drain_;
  bool restoring_ = false;
  bool failed_ = false;
  uint32_t format_ = kFormat;
  std::string_view rest_;
  std::vector<int32_t> index_map_;
  std::string saved_;
  size_t used_ = 0;  // Of `saved_`.
};

}  // namespace milieu

#endif  // MILIEU_SIM_BASE_ARCHIVE_H_
