#include "client/cli/output/session_text.h"

#include <fmt/format.h>
#include <google/protobuf/text_format.h>

#include "absl/strings/str_replace.h"
#include "client/cli/output/json.h"
#include "sim/scenario/text.h"

namespace milieu::cli {
namespace {

// Prints doubles with two decimals and not 17 digits, and does not escape
// letters outside ASCII.
class BriefValuePrinter
    : public google::protobuf::TextFormat::FastFieldValuePrinter {
 public:
  using Generator = google::protobuf::TextFormat::BaseTextGenerator;

  void PrintDouble(double value, Generator* generator) const override {
    generator->PrintString(fmt::format("{:.2f}", value));
  }
  void PrintString(const std::string& value,
                   Generator* generator) const override {
    generator->PrintString(Quoted(value));
  }
};

std::string OnOneLine(const std::string& text) {
  return absl::StrReplaceAll(text, {{"\n", " "}});
}

}  // namespace

std::string StateName(const v1::Session& session) {
  if (session.recovering()) return "recovering";
  switch (session.state()) {
    case v1::Session::STATE_RUNNING:
      return "running";
    case v1::Session::STATE_PAUSED:
      return "paused";
    case v1::Session::STATE_FINISHED:
      return "finished";
    case v1::Session::STATE_FAILED:
      return "failed";
    default:
      return "unknown";
  }
}

std::string DescribeClock(const v1::Session& session) {
  const std::string problem =
      session.problem().empty() ? "" : ": " + OnOneLine(session.problem());
  if (session.state() == v1::Session::STATE_FAILED)
    return fmt::format("{} has failed{}", session.id(), problem);
  const double speed = session.clock().speed();
  return fmt::format("{} is {} at tick {} ({:.2f} s){}{}{}", session.id(),
                     StateName(session), session.tick(), session.time(),
                     speed == 1 ? "" : fmt::format(", speed {:g}", speed),
                     session.overloaded() ? ", overloaded" : "", problem);
}

void PrintProblem(const std::string& id, const std::string& problem,
                  Output& out) {
  if (!problem.empty())
    out.WriteLine(fmt::format("{}: {}", id, OnOneLine(problem)));
}

std::string DescribeEvent(const v1::Event& event) {
  v1::Event brief = event;
  brief.clear_sequence();
  brief.clear_tick();
  brief.clear_time();
  brief.clear_epoch();
  google::protobuf::TextFormat::Printer printer;
  printer.SetSingleLineMode(true);
  // The printer takes ownership.
  printer.SetDefaultFieldValuePrinter(new BriefValuePrinter);
  std::string text;
  if (!printer.PrintToString(brief, &text)) return "";
  if (text.ends_with(' ')) text.pop_back();
  return text;
}

absl::Status ConfirmCommands(
    const absl::StatusOr<v1::SendCommandsResponse>& reply,
    const std::string& effect, Output& out) {
  if (reply.ok())
    out.WriteLine(fmt::format("{} from tick {}", effect, reply->tick()));
  return reply.status();
}

absl::Status PrintRecording(const absl::StatusOr<v1::Recording>& recording,
                            bool json, Output& out) {
  if (recording.ok())
    out.WriteLine(json ? ToJson(*recording) : recording->id());
  return recording.status();
}

}  // namespace milieu::cli
