#ifndef MILIEU_CLIENT_CLI_OUTPUT_JSON_H_
#define MILIEU_CLIENT_CLI_OUTPUT_JSON_H_

#include <google/protobuf/message.h>

#include <string>
#include <string_view>

namespace milieu::cli {

// Returns `message` in Protobuf's JSON form, on one line. Numbers, booleans and
// lists appear even when they are 0, false or empty, so scripts can rely on
// them.
std::string ToJson(const google::protobuf::Message& message);

// Quotes and escapes UTF-8 `text` as a JSON string.
std::string JsonString(std::string_view text);

// Returns a JSON array of `items`. `write` converts one item to JSON.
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

#endif  // MILIEU_CLIENT_CLI_OUTPUT_JSON_H_
