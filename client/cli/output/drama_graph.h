#ifndef MILIEU_CLIENT_CLI_OUTPUT_DRAMA_GRAPH_H_
#define MILIEU_CLIENT_CLI_OUTPUT_DRAMA_GRAPH_H_

#include "client/cli/output/output.h"
#include "milieu/v1/drama.pb.h"

namespace milieu::cli {

// Writes a Graphviz graph of the drama's beats, their minibeats and the
// transitions between them. A transition that has conditions is dashed.
void WriteDramaGraph(const v1::Drama& drama, Output& out);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_OUTPUT_DRAMA_GRAPH_H_
