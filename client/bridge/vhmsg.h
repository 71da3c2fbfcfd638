#ifndef MILIEU_CLIENT_BRIDGE_VHMSG_H_
#define MILIEU_CLIENT_BRIDGE_VHMSG_H_

#include <string>
#include <string_view>

#include "client/bridge/stomp.h"

// VHMsg, the bus of SmartBody: a first word and its arguments on a JMS topic.
namespace milieu::bridge {

StompFrame VhMessage(const std::string& scope, const std::string& word,
                     std::string_view arguments);

// The text of a message's body, from its first word on.
std::string DecodeVhMessage(std::string_view body);

}  // namespace milieu::bridge

#endif  // MILIEU_CLIENT_BRIDGE_VHMSG_H_
