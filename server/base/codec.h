#ifndef MILIEU_SERVER_BASE_CODEC_H_
#define MILIEU_SERVER_BASE_CODEC_H_

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "google/protobuf/message.h"

namespace milieu::server {

// How messages are written: in the binary form of Protocol Buffers, or as JSON.
enum class Encoding : uint8_t { kBinary, kJson };

// An encoded message. All of its recipients share the same bytes.
using Payload = std::shared_ptr<const std::string>;

// Encodes a message. JSON includes zeros and empty lists, for clients that have
// no schema.
Payload Encode(const google::protobuf::Message& message, Encoding encoding);

// Parses `bytes` into `message`, or returns INVALID_ARGUMENT. In JSON an
// unknown field is an error, because it is most likely misspelt, and empty text
// means `{}`.
absl::Status Decode(std::string_view bytes, Encoding encoding,
                    google::protobuf::Message& message);

// Whether `message` has one of the given message types.
template <typename... Types>
bool IsAnyOf(const google::protobuf::Message& message) {
  return ((message.GetDescriptor() == Types::descriptor()) || ...);
}

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_CODEC_H_
