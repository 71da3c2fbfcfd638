#ifndef MILIEU_CLIENT_CLI_OUTPUT_DRAMA_TEXT_H_
#define MILIEU_CLIENT_CLI_OUTPUT_DRAMA_TEXT_H_

#include <string>

#include "client/cli/output/output.h"
#include "milieu/v1/drama.pb.h"
#include "milieu/v1/event.pb.h"

// Human-readable text about dramas.
namespace milieu::cli {

// Writes the lines that `event` adds to a drama's transcript, if any.
void WriteTranscriptLines(const v1::Event& event, Output& out);

// Writes a drama's result, cast, timeline, intrusions and emotion curves.
void WriteDebrief(const v1::Debrief& debrief, Output& out);

// Replaces control characters with spaces and trims the end, so that a user's
// text stays on one line and cannot control the terminal.
std::string OneLine(std::string text);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_OUTPUT_DRAMA_TEXT_H_
