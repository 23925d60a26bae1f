#pragma once

#include "core/contract/consistency/propagation.hpp"
#include "core/contract/consistency/smear.hpp"

namespace leeway {

/// Constructive disjunction: propagates each slice of a variable through all rows, and keeps the
/// hull of what is left. That narrows every slot as a cut would, without more boxes. It takes the
/// variables by their smear, for as long as they pay. The ranges must be propagated.
class Shaving : public Contractor {
public:
  Shaving(Propagation& propagation, Smear& smear, int slices = 3)
      : propagation_(propagation), smear_(smear), slices_(slices) {}

  Task<bool> contract(std::span<Interval> ranges) override;

private:
  Propagation& propagation_;
  Smear& smear_;
  int slices_;
  Ranges slice_;
  Ranges left_;
};

} // namespace leeway
