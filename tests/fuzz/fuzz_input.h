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

// Turns a fuzzer's input bytes into choices. Once the input is used up, every
// choice is the first option.
class FuzzInput {
 public:
  FuzzInput(const uint8_t* data, size_t size)
      : rest_(reinterpret_cast<const char*>(data), size) {}

  bool empty() const { return rest_.empty(); }
  // Returns a number in [0, count), for a `count` of up to 65,536.
  size_t Below(size_t count);
  // Consumes and returns up to `max_bytes` bytes.
  std::string_view Bytes(size_t max_bytes);
  std::string_view Rest() { return Bytes(rest_.size()); }
  // Returns one of `words`, or occasionally arbitrary text.
  std::string Word(std::span<const std::string> words);
  // Returns a number that is usually small, and occasionally extreme or not
  // finite.
  double Number();

  // Sets, adds or clears one value anywhere in `message`.
  void Mutate(google::protobuf::Message& message,
              std::span<const std::string> words);

 private:
  uint64_t Integer();

  std::string_view rest_;
};

// Aborts unless the condition holds, which the fuzzer reports as a finding.
inline void AbortUnless(bool holds) {
  if (!holds) std::abort();
}

}  // namespace milieu

#endif  // MILIEU_TESTS_FUZZ_FUZZ_INPUT_H_
