#ifndef MILIEU_CLIENT_CLI_INTERRUPT_H_
#define MILIEU_CLIENT_CLI_INTERRUPT_H_

namespace milieu::cli {

// Makes SIGINT and SIGTERM set Interrupted() and not kill the process, so that
// a subcommand can finish its output. A second signal of the same kind kills
// it.
void CatchInterrupts();

// Returns whether SIGINT or SIGTERM has arrived since CatchInterrupts().
bool Interrupted();

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_INTERRUPT_H_
