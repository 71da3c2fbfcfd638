#include "sim/scenario/text.h"

#include <gmock/gmock.h>

#include "sim/scenario/suggest.h"

namespace milieu {
namespace {

template <typename Unit>
std::string Bytes(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (size_t i = 0; i < sizeof unit; ++i) {
      bytes +=
          static_cast<char>(unit >> 8 * (big_endian ? sizeof unit - 1 - i : i));
    }
  }
  return bytes;
}

TEST(DecodeText, GivesTheSameTextForEveryEncoding) {
  const std::string clean = "a: Zoë\nb: 李😀\n\n";
  EXPECT_EQ(*DecodeText("\uFEFFa: Zoë\r\nb: 李😀\r\r\n"), clean);
  const std::u16string_view utf16 = u"\uFEFFa: Zoë\r\nb: 李😀\n\n";
  const std::u32string_view utf32 = U"\uFEFFa: Zoë\r\nb: 李😀\n\n";
  for (const bool big_endian : {false, true}) {
    for (const size_t skip_mark : {0, 1}) {
      EXPECT_EQ(*DecodeText(Bytes(utf16.substr(skip_mark), big_endian)), clean);
      EXPECT_EQ(*DecodeText(Bytes(utf32.substr(skip_mark), big_endian)), clean);
    }
  }
}

TEST(DecodeText, NamesTheLineOfACodePage) {
  EXPECT_EQ(DecodeText("a: 1\r\nb: Zo\xEB\n").status().message(),
            "line 2 is not UTF-8 text (byte 0xEB); save the file as UTF-8");
}

TEST(IsUtf8, RefusesOverlongFormsSurrogatesAndStubs) {
  for (const char* text :
       {"\xC0\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82"}) {
    EXPECT_FALSE(IsUtf8(text)) << Quoted(text);
  }
}

TEST(Quoted, KeepsAMessageToOneShortLineOfUtf8) {
  EXPECT_EQ(Quoted("Zoë\n\x1b\xff"), R"("Zoë\x0A\x1B\xFF")");
  std::string long_text;
  for (int i = 0; i < 1000; ++i) long_text += "李";
  EXPECT_LT(Quoted(long_text).size(), 100);
  EXPECT_TRUE(IsUtf8(Quoted(long_text)));
}

TEST(DidYouMean, OffersOnlyWhatIsClose) {
  const std::vector<std::string> known = {"seed", "speed", "position", "id"};
  EXPECT_EQ(DidYouMean("postion", known), R"(; did you mean "position"?)");
  EXPECT_EQ(DidYouMean("psoitoin", known), R"(; did you mean "position"?)");
  EXPECT_EQ(DidYouMean("SPEED", known), R"(; did you mean "speed"?)");
  EXPECT_EQ(DidYouMean("colour", known), "");
  EXPECT_EQ(DidYouMean("i", known), "");
}

}  // namespace
}  // namespace milieu
