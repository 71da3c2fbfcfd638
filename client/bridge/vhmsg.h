#ifndef MILIEU_CLIENT_BRIDGE_VHMSG_H_
#define MILIEU_CLIENT_BRIDGE_VHMSG_H_

#include <string>
#include <string_view>

#include "client/bridge/stomp.h"

// VHMsg is SmartBody's messaging protocol. A message is a first word and its
// arguments, sent to a JMS topic that is called the scope.
namespace milieu::bridge {

// Returns the frame that sends a message to `scope`. `arguments` are
// URL-encoded.
StompFrame EncodeVhMessage(const std::string& scope, const std::string& word,
                           std::string_view arguments);

// URL-decodes a message's body, and returns its first word and its arguments.
std::string DecodeVhMessage(std::string_view body);

}  // namespace milieu::bridge

#endif  // MILIEU_CLIENT_BRIDGE_VHMSG_H_
