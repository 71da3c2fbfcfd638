#ifndef MILIEU_CLIENT_CLI_DRAMA_TEXT_H_
#define MILIEU_CLIENT_CLI_DRAMA_TEXT_H_

#include "client/cli/output.h"
#include "milieu/v1/drama.pb.h"
#include "milieu/v1/event.pb.h"

// Dramas in words and pictures, for people rather than scripts.
namespace milieu::cli {

// Writes the lines of a transcript that `event` makes, if any.
void Narrate(const v1::Event& event, Output& out);

void WriteDebrief(const v1::Debrief& debrief, Output& out);

// A Graphviz graph of the beats, their minibeats and the ways between them.
void WriteGraph(const v1::Drama& drama, Output& out);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_DRAMA_TEXT_H_
