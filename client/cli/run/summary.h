#ifndef MILIEU_CLIENT_CLI_RUN_SUMMARY_H_
#define MILIEU_CLIENT_CLI_RUN_SUMMARY_H_

#include <string>
#include <vector>

#include "client/cli/run/single_run.h"

// The summaries that `milieu run` prints at the end. None ends in a line break.
namespace milieu::cli {

// These summarize one run. `scenario` is the scenario's name.
std::string JsonSummary(const std::string& scenario, const RunResult& run);
std::string TextSummary(const RunResult& run);

// These summarize a batch. `runs` must not be empty, and must all be of the
// same scenario.
std::string JsonSummary(const std::string& scenario,
                        const std::vector<RunResult>& runs);
std::string TextSummary(const std::vector<RunResult>& runs);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_RUN_SUMMARY_H_
