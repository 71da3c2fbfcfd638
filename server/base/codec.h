#ifndef MILIEU_SERVER_BASE_CODEC_H_
#define MILIEU_SERVER_BASE_CODEC_H_

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "google/protobuf/message.h"

namespace milieu::server {

enum class Encoding : uint8_t { kBinary, kJson };

// An encoded message, shared by all who are sent it.
using Payload = std::shared_ptr<const std::string>;

// JSON spells out zeros and empty lists, for clients that have no schema.
Payload Encode(const google::protobuf::Message& message, Encoding encoding);

// INVALID_ARGUMENT if `bytes` hold no such message. In JSON an unknown field is
// an error, since it is most likely misspelt, and no text at all means `{}`.
absl::Status Decode(std::string_view bytes, Encoding encoding,
                    google::protobuf::Message& message);

template <typename... Types>
bool IsAnyOf(const google::protobuf::Message& message) {
  return ((message.GetDescriptor() == Types::descriptor()) || ...);
}

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_CODEC_H_
