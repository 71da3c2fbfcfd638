#ifndef MILIEU_CLIENT_CLI_JSON_H_
#define MILIEU_CLIENT_CLI_JSON_H_

#include <google/protobuf/message.h>

#include <string>
#include <string_view>

namespace milieu::cli {

// `message` in protobuf's JSON, on one line. So that scripts can rely on them,
// numbers, booleans and lists are there even when they are 0, false or empty.
std::string ToJson(const google::protobuf::Message& message);

// `text`, which is UTF-8, as a JSON string.
std::string JsonString(std::string_view text);

// A JSON array of `items`, each written by `write`.
template <typename Items, typename Write>
std::string JsonArray(const Items& items, Write write) {
  std::string json = "[";
  for (const auto& item : items) {
    if (json.size() > 1) json += ',';
    json += write(item);
  }
  return json + ']';
}

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_JSON_H_
