#pragma once

#include <iosfwd>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace leeway {

struct Request {
  std::string verb;
  std::string file;
  bool json = false;
  /// By name, without dashes.
  std::map<std::string, std::string> flags;
};

/// Nothing if help or the version was asked for, which it has printed. Throws InputError.
std::optional<Request> parseArguments(const std::vector<std::string>& arguments, std::ostream& out);

} // namespace leeway
