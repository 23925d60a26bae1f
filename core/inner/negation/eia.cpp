#include "core/inner/negation/eia.hpp"

#include <cmath>

#include "core/lists/lists.hpp"

namespace leeway {

Eia::Eia(const RegionProblem& problem, double width)
    : problem_(problem), width_(width), values_(problem.outer), slots_(problem.longestTape) {
  for (const int index : problem.direct) {
    double product = 1;
    for (const int variable : problem.rows[index].quantified) {
      product *= sliceCount(variable);
    }
    // No work limit lets a search get this far.
    count_ = std::max(count_, static_cast<std::int64_t>(std::min(product, 9e18)));
  }
}

double Eia::sliceCount(int variable) const {
  const Interval range = problem_.outer[variable];
  return range.isBounded() ? std::clamp(std::ceil(range.width() / width_), 1.0, 1e9) : 1;
}

/// False if the row has fewer slices. `certain` is cleared unless the slice holds a true
/// instant.
bool Eia::loadSlice(const RegionRow& row, std::int64_t slice, bool& certain) {
  for (const int variable : row.quantified) {
    const Interval range = problem_.outer[variable];
    const auto count = static_cast<std::int64_t>(sliceCount(variable));
    const auto edge = [&](std::int64_t index) {
      if (index == 0 || index == count) {
        return index == 0 ? range.lo : range.hi;
      }
      const double share = static_cast<double>(index) / static_cast<double>(count);
      return std::min(range.hi, range.lo + share * range.width());
    };
    const Interval piece(edge(slice % count), edge(slice % count + 1));
    values_[variable] = piece;
    certain = certain && piece.contains(problem_.instantNear(variable, piece.mid()));
    slice /= count;
  }
  return slice == 0;
}

Eia::Truth Eia::evaluate(std::int64_t slice) {
  Truth truth = Truth::True;
  for (const int index : problem_.direct) {
    const RegionRow& row = problem_.rows[index];
    bool certain = row.necessary;
    if (!row.needsProof || !loadSlice(row, slice, certain)) {
      continue;
    }
    line_ = row.line;
    work_ += row.cost();
    row.tape.evaluate(values_, slots_);
    const Interval value = slots_[row.tape.root()];
    if (certain && intersect(value, row.range.outer()).isEmpty()) {
      return Truth::False;
    }
    if (!row.admits(value) || !row.tape.isDefined(slots_)) {
      truth = Truth::Unknown;
    }
  }
  return truth;
}

Task<Eia::Truth> Eia::decide(Cell& cell, bool last, Work workLimit) {
  assignAt(values_, problem_.over, cell.box);
  for (std::int64_t slice = cell.slice; slice < count_; ++slice) {
    const Truth truth = evaluate(slice);
    const Work spent = co_await spend(takeWork());
    if (truth == Truth::False) {
      co_return truth;
    }
    if (truth == Truth::True && slice == cell.slice) {
      ++cell.slice;
    }
    if ((truth == Truth::Unknown && !last) || spent > workLimit) {
      break;
    }
  }
  co_return cell.slice == count_ ? Truth::True : Truth::Unknown;
}

} // namespace leeway
