#include "client/bridge/vhmsg.h"

#include <fmt/format.h>

#include <charconv>

#include "absl/strings/ascii.h"

namespace milieu::bridge {

StompFrame EncodeVhMessage(const std::string& scope, const std::string& word,
                           std::string_view arguments) {
  constexpr std::string_view kUnescaped = "-._*";
  std::string body = word + " ";
  for (const char letter : arguments) {
    if (absl::ascii_isalnum(letter) ||
        kUnescaped.find(letter) != std::string_view::npos) {
      body += letter;
    } else if (letter == ' ') {
      body += '+';
    } else {
      body += fmt::format("%{:02X}", static_cast<unsigned char>(letter));
    }
  }
  return {"SEND",
          {{"destination", "/topic/" + scope},
           {"ELVISH_SCOPE", scope},
           {"MESSAGE_PREFIX", word}},
          body};
}

std::string DecodeVhMessage(std::string_view body) {
  std::string text;
  for (size_t i = 0; i < body.size(); ++i) {
    if (body[i] == '%' && i + 2 < body.size() &&
        absl::ascii_isxdigit(body[i + 1]) &&
        absl::ascii_isxdigit(body[i + 2])) {
      unsigned char byte = 0;
      std::from_chars(body.data() + i + 1, body.data() + i + 3, byte, 16);
      text += static_cast<char>(byte);
      i += 2;
    } else {
      text += body[i] == '+' ? ' ' : body[i];
    }
  }
  return text;
}

}  // namespace milieu::bridge
