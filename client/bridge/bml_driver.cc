#include <fmt/format.h>

#include <pugixml.hpp>
#include <string_view>
#include <utility>

#include "client/bridge/realizer_driver.h"

namespace milieu::bridge {
namespace {

// Drives a realizer that takes standard BML 1.0, such as AsapRealizer or Greta.
class BmlDriver : public RealizerDriver {
 public:
  BmlDriver(DriverCallbacks callbacks, std::string topic,
            std::string feedback_topic)
      : callbacks_(std::move(callbacks)),
        topic_(std::move(topic)),
        feedback_topic_(std::move(feedback_topic)) {}

  v1::View view() const override {
    v1::View view;
    view.set_detail(v1::DETAIL_EVENTS);
    view.set_bml(v1::BML_DIALECT_BML1);
    return view;
  }

  void OnConnected() override {
    if (feedback_topic_.empty()) return;
    callbacks_.send(
        {"SUBSCRIBE",
         {{"id", "feedback"}, {"destination", "/topic/" + feedback_topic_}},
         ""});
  }

  void Perform(const v1::Behavior& behavior,
               const std::optional<v1::Behavior>& /*replaced*/) override {
    // Neither AsapRealizer nor Greta can walk.
    if (behavior.has_locomotion() || behavior.bml().empty()) return;
    callbacks_.send(
        {"SEND", {{"destination", "/topic/" + topic_}}, behavior.bml()});
  }

  BridgeRequest OnMessage(const std::string& body) override {
    pugi::xml_document document;
    document.load_string(body.c_str());
    const pugi::xml_node feedback = document.document_element();
    if (std::string_view(feedback.name()).ends_with("warningFeedback")) {
      callbacks_.print_status(fmt::format(
          "block {} failed: {} {}", feedback.attribute("id").value(),
          feedback.attribute("type").value(), feedback.text().get()));
    }
    return BridgeRequest::kNone;
  }

 private:
  const DriverCallbacks callbacks_;
  const std::string topic_;
  const std::string feedback_topic_;
};

}  // namespace

std::unique_ptr<RealizerDriver> MakeBmlDriver(DriverCallbacks callbacks,
                                              std::string topic,
                                              std::string feedback_topic) {
  return std::make_unique<BmlDriver>(std::move(callbacks), std::move(topic),
                                     std::move(feedback_topic));
}

}  // namespace milieu::bridge
