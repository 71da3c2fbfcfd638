#ifndef MILIEU_TESTS_FUZZ_FUZZ_INPUT_H_
#define MILIEU_TESTS_FUZZ_FUZZ_INPUT_H_

#include <google/protobuf/message.h>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <span>
#include <string>
#include <string_view>

namespace milieu {

// Turns a fuzzer's input into choices. Once it is used up, each is the first.
class FuzzInput {
 public:
  FuzzInput(const uint8_t* data, size_t size)
      : rest_(reinterpret_cast<const char*>(data), size) {}

  bool empty() const { return rest_.empty(); }
  size_t Below(size_t count);  // Up to 65,536.
  std::string_view Bytes(size_t max_bytes);
  std::string_view Rest() { return Bytes(rest_.size()); }
  // One of `words`, or now and then any text.
  std::string Word(std::span<const std::string> words);
  // Mostly small, and now and then extreme.
  double Number();

  // Sets, adds or clears one value anywhere in `message`.
  void Mutate(google::protobuf::Message& message,
              std::span<const std::string> words);

 private:
  uint64_t Integer();

  std::string_view rest_;
};

// A failure is a finding.
inline void AbortUnless(bool holds) {
  if (!holds) std::abort();
}

}  // namespace milieu

#endif  // MILIEU_TESTS_FUZZ_FUZZ_INPUT_H_
