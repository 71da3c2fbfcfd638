#include <fmt/core.h>

#include <pugixml.hpp>
#include <string_view>
#include <utility>

#include "client/bridge/realizer.h"

namespace milieu::bridge {
namespace {

class BmlRealizer : public Realizer {
 public:
  BmlRealizer(Outlets outlets, std::string topic, std::string feedback_topic)
      : outlets_(std::move(outlets)),
        topic_(std::move(topic)),
        feedback_topic_(std::move(feedback_topic)) {}

  v1::View view() const override {
    v1::View view;
    view.set_detail(v1::DETAIL_EVENTS);
    view.set_bml(v1::BML_DIALECT_BML1);
    return view;
  }

  void Greet() override {
    if (feedback_topic_.empty()) return;
    outlets_.send(
        {"SUBSCRIBE",
         {{"id", "feedback"}, {"destination", "/topic/" + feedback_topic_}},
         ""});
  }

  void Perform(const v1::Behavior& behavior,
               const std::optional<v1::Behavior>& /*replaced*/) override {
    // Neither AsapRealizer nor Greta can walk.
    if (behavior.has_locomotion() || behavior.bml().empty()) return;
    outlets_.send(
        {"SEND", {{"destination", "/topic/" + topic_}}, behavior.bml()});
  }

  Wish Hear(const std::string& body) override {
    pugi::xml_document document;
    document.load_string(body.c_str());
    const pugi::xml_node feedback = document.document_element();
    if (std::string_view(feedback.name()).ends_with("warningFeedback")) {
      outlets_.report(fmt::format(
          "block {} failed: {} {}", feedback.attribute("id").value(),
          feedback.attribute("type").value(), feedback.text().get()));
    }
    return Wish::kNothing;
  }

 private:
  const Outlets outlets_;
  const std::string topic_;
  const std::string feedback_topic_;
};

}  // namespace

std::unique_ptr<Realizer> DriveBmlRealizer(Outlets outlets, std::string topic,
                                           std::string feedback_topic) {
  return std::make_unique<BmlRealizer>(std::move(outlets), std::move(topic),
                                       std::move(feedback_topic));
}

}  // namespace milieu::bridge
