#include "core/report/question.hpp"

namespace leeway {

std::span<const Question> questions() {
  static const std::vector<Question> all{
      solveQuestion(),
      // Contraction and roots.

      // Inner boxes and pavings.
      innerQuestion(),
      paveQuestion(),
  };
  return all;
}

} // namespace leeway
