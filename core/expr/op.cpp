#include "core/expr/op.hpp"

#include <array>
#include <cstddef>

namespace leeway {

std::string_view spelling(Op op) {
  static constexpr std::array<std::string_view, static_cast<std::size_t>(Op::Atan) + 1> spellings{
      "constant", "variable", "+",     "-",   "*",   "/",    "min",  "max",
      "^",        "atan2",    "hypot", "-",   "sqr", "^",    "sqrt", "abs",
      "exp",      "log",      "sin",   "cos", "tan", "asin", "acos", "atan"};
  return spellings[static_cast<std::size_t>(op)];
}

} // namespace leeway
