#include "core/interval/generalized.hpp"

namespace leeway {
namespace {

double positivePart(double x) { return std::max(x, 0.0); }
double negativePart(double x) { return std::max(-x, 0.0); }

/// Kaucher's table of sixteen cases, folded into one formula by splitting each end by its sign.
double upperEndOfProduct(Generalized a, Generalized b) {
  const double gain = std::max(mulUp(positivePart(a.hi), positivePart(b.hi)),
                               mulUp(negativePart(a.lo), negativePart(b.lo)));
  const double loss = std::max(mulDown(positivePart(a.lo), negativePart(b.hi)),
                               mulDown(negativePart(a.hi), positivePart(b.lo)));
  return addUp(gain, -loss);
}

} // namespace

Generalized operator*(Generalized a, Generalized b) {
  return {-upperEndOfProduct(-a, b), upperEndOfProduct(a, b)};
}

Generalized operator/(Generalized a, Generalized b) {
  if (b.lo < 0) {
    return -(a / -b);
  }
  return {divDown(a.lo, a.lo < 0 ? b.lo : b.hi), divUp(a.hi, a.hi < 0 ? b.hi : b.lo)};
}

} // namespace leeway
