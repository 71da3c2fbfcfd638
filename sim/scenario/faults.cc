#include "sim/scenario/faults.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

namespace milieu {
namespace {

v1::Fault MakeFault(std::string field, std::string message, bool warning) {
  v1::Fault fault;
  fault.set_field(std::move(field));
  fault.set_message(std::move(message));
  fault.set_warning(warning);
  return fault;
}

}  // namespace

void Faults::Add(std::string field, std::string message) {
  Add(MakeFault(std::move(field), std::move(message), /*warning=*/false));
}

void Faults::Warn(std::string field, std::string message) {
  Add(MakeFault(std::move(field), std::move(message), /*warning=*/true));
}

void Faults::Add(v1::Fault fault) {
  int& count = fault.warning() ? warnings_ : errors_;
  if (++count <= kMaxFaults) list_.push_back(std::move(fault));
}

absl::Status Faults::ToStatus() const {
  if (ok()) return absl::OkStatus();
  return absl::InvalidArgumentError(DescribeErrors(list_, omitted()));
}

std::string Describe(const v1::Fault& fault) {
  std::string text = fault.file();
  if (fault.line() > 0) {
    text += fmt::format("{}{}", text.empty() ? "line " : ":", fault.line());
    if (fault.column() > 0) text += fmt::format(":{}", fault.column());
  }
  if (!text.empty()) text += ": ";
  if (fault.warning()) text += "warning: ";
  if (!fault.field().empty()) text += fault.field() + ": ";
  return text + fault.message();
}

std::string DescribeErrors(const std::vector<v1::Fault>& faults, int omitted) {
  std::vector<std::string> lines;
  for (const v1::Fault& fault : faults) {
    if (!fault.warning()) lines.push_back(Describe(fault));
  }
  if (omitted > 0) lines.push_back(fmt::format("and {} more", omitted));
  return fmt::to_string(fmt::join(lines, "\n"));
}

}  // namespace milieu
