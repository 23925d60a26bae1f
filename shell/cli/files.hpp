#pragma once

#include <iosfwd>
#include <string>
#include <string_view>

namespace leeway {

/// A file, or for "-" all of `in`, but no more than shows it to be too large. Throws InputError.
std::string readInput(const std::string& path, std::istream& in);

/// Replaces the file whole or not at all. Throws InputError.
void writeAtomically(const std::string& path, std::string_view content);

} // namespace leeway
