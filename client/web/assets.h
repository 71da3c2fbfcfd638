#ifndef MILIEU_CLIENT_WEB_ASSETS_H_
#define MILIEU_CLIENT_WEB_ASSETS_H_

#include <span>
#include <string_view>

namespace milieu {

// One file of the viewer. Its strings last as long as the program.
struct WebAsset {
  std::string_view path;  // As in a URL: "/index.html".
  std::string_view content_type;
  std::string_view body;
};

// The viewer's files, which are compiled into the program.
std::span<const WebAsset> WebAssets();

}  // namespace milieu

#endif  // MILIEU_CLIENT_WEB_ASSETS_H_
