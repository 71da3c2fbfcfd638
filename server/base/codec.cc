#include "server/base/codec.h"

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

#include "google/protobuf/util/json_util.h"
#include "sim/scenario/json_options.h"

namespace milieu::server {

Payload Encode(const google::protobuf::Message& message, Encoding encoding) {
  if (encoding == Encoding::kBinary) {
    return std::make_shared<const std::string>(message.SerializeAsString());
  }
  google::protobuf::util::JsonPrintOptions options;
  PrintDefaultValues(options);
  std::string json;
  const auto status =
      google::protobuf::util::MessageToJsonString(message, &json, options);
  if (!status.ok()) throw std::runtime_error(status.ToString());
  return std::make_shared<const std::string>(std::move(json));
}

absl::Status Decode(std::string_view bytes, Encoding encoding,
                    google::protobuf::Message& message) {
  if (bytes.empty()) return absl::OkStatus();
  if (encoding == Encoding::kBinary) {
    if (message.ParseFromArray(bytes.data(), static_cast<int>(bytes.size()))) {
      return absl::OkStatus();
    }
    return absl::InvalidArgumentError(fmt::format(
        "the request is not a {} in Protocol Buffers' binary form, with "
        "strings in UTF-8",
        message.GetTypeName()));
  }
  const auto status = google::protobuf::util::JsonStringToMessage(
      {bytes.data(), bytes.size()}, &message);
  if (status.ok()) return absl::OkStatus();
  return absl::InvalidArgumentError(
      fmt::format("the request is not a {} in JSON: {}", message.GetTypeName(),
                  std::string(status.message())));
}

}  // namespace milieu::server
