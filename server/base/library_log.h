#ifndef MILIEU_SERVER_BASE_LIBRARY_LOG_H_
#define MILIEU_SERVER_BASE_LIBRARY_LOG_H_

namespace milieu::server {

// Sends the warnings of Protobuf, and of any library that logs through Abseil,
// to Log() instead of standard error. Call it once.
void CaptureLibraryLog();

}  // namespace milieu::server

#endif  // MILIEU_SERVER_BASE_LIBRARY_LOG_H_
