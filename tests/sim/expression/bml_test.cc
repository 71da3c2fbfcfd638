#include "sim/expression/bml.h"

#include <gtest/gtest.h>

#include <pugixml.hpp>

namespace milieu {
namespace {

TEST(Bml, WritesAWalk) {
  v1::Behavior behavior;
  behavior.set_id(7);
  behavior.set_character("ann");
  behavior.mutable_locomotion()->mutable_target()->set_x(395131.79426);
  behavior.mutable_locomotion()->mutable_target()->set_y(-0.0001);
  EXPECT_EQ(
      WriteBml(behavior, v1::BML_DIALECT_BML1),
      R"(<bml xmlns="http://www.bml-initiative.org/bml/bml-1.0" id="b7" characterId="ann">)"
      R"(<locomotion id="locomotion" target="395131.794 0" manner="WALK"/></bml>)");
  EXPECT_EQ(WriteBml(behavior, v1::BML_DIALECT_UNSPECIFIED), "");
}

TEST(Bml, KeepsNamesAsText) {
  const std::string name = "Zoë \"<b>&amp;";
  v1::Behavior behavior;
  behavior.set_character(name);
  behavior.mutable_gaze()->set_character(name);
  behavior.mutable_gaze()->set_offset(-70);
  pugi::xml_document document;
  ASSERT_TRUE(
      document.load_string(WriteBml(behavior, v1::BML_DIALECT_BML1).c_str()));
  const pugi::xml_node gaze = document.child("bml").child("gaze");
  EXPECT_EQ(gaze.parent().attribute("characterId").value(), name);
  EXPECT_EQ(gaze.attribute("target").value(), name);
  EXPECT_STREQ(gaze.attribute("offsetAngle").value(), "70");
  EXPECT_STREQ(gaze.attribute("offsetDirection").value(), "RIGHT");
}

}  // namespace
}  // namespace milieu
