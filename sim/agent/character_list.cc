#include "sim/agent/character_list.h"

#include <zstd.h>

#include <new>

#include "sim/base/check.h"

namespace milieu {

CharacterList::CharacterList(v1::Scenario& scenario) {
  if (scenario.characters().empty()) return;
  v1::Scenario listed;
  listed.mutable_characters()->Swap(scenario.mutable_characters());
  const std::string plain = listed.SerializeAsString();
  packed_.resize(ZSTD_compressBound(plain.size()));
  const size_t size =
      ZSTD_compress(packed_.data(), packed_.size(), plain.data(), plain.size(),
                    /*compressionLevel=*/1);
  if (ZSTD_isError(size) != 0) throw std::bad_alloc();
  packed_.resize(size);
  packed_.shrink_to_fit();
}

const v1::Scenario& CharacterList::Unpack(
    google::protobuf::Arena& arena) const {
  auto& listed = *v1::Scenario::default_instance().New(&arena);
  if (packed_.empty()) return listed;
  std::string plain(ZSTD_getFrameContentSize(packed_.data(), packed_.size()),
                    0);
  if (ZSTD_decompress(plain.data(), plain.size(), packed_.data(),
                      packed_.size()) != plain.size())
    throw std::bad_alloc();
  MILIEU_CHECK(listed.ParseFromString(plain));
  return listed;
}

}  // namespace milieu
