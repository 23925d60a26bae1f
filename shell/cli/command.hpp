#pragma once

#include <iosfwd>
#include <string>
#include <vector>

namespace leeway {

struct Console {
  std::istream& in;
  std::ostream& out;
  std::ostream& err;
  /// `err` is a terminal, on which long work shows its progress.
  bool interactive = false;
};

/// Runs `leeway` with these arguments, and returns its exit code: 0 if answered; 1 for a conflict,
/// an undecided model or a spec that is not proven; 2 for bad input or usage.
int runCommand(const std::vector<std::string>& arguments, const Console& console);

} // namespace leeway
