#ifndef MILIEU_CLIENT_CLI_SUMMARY_H_
#define MILIEU_CLIENT_CLI_SUMMARY_H_

#include <string>
#include <vector>

#include "client/cli/runner.h"

// What `milieu run` prints at the end, without a last line break.
namespace milieu::cli {

std::string JsonSummary(const std::string& scenario, const Outcome& run);
std::string TextSummary(const Outcome& run);

// Of at least one run of the same scenario.
std::string JsonSummary(const std::string& scenario,
                        const std::vector<Outcome>& runs);
std::string TextSummary(const std::vector<Outcome>& runs);

}  // namespace milieu::cli

#endif  // MILIEU_CLIENT_CLI_SUMMARY_H_
