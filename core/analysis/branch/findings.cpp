#include "core/analysis/branch/findings.hpp"

#include <algorithm>
#include <cmath>

#include "core/lists/lists.hpp"

namespace leeway {

Findings::Findings(const System& part, double size)
    : part_(part), size_(size), values_(part.outputs.size()), extremes_(2 * values_.size()) {
  setNominal(outputsAt(part, drawnValues(part)));
}

const Configuration& Findings::extreme(int measure, double sense) const {
  return extremes_[2 * measure + (sense > 0 ? 1 : 0)];
}

void Findings::resume(const std::vector<Value>& values,
                      const std::vector<Configuration>& extremes) {
  const Configuration nominal = mapped(values_, &Value::nominal);
  for (std::size_t i = 0; i < values_.size(); ++i) {

    values_[i].bounds = values[i].bounds;
    values_[i].reached = values[i].reached;
  }
  extremes_ = extremes;
  takeConfiguration(nominal);
}

void Findings::setNominal(const Configuration& outputs) {
  for (std::size_t i = 0; i < values_.size(); ++i) {
    values_[i].nominal = outputs[i];
    values_[i].reached = Interval::empty();
  }
  takeConfiguration(outputs);
}

void Findings::takeBounds(int output, Interval bounds) {
  values_[output].bounds = intersect(values_[output].bounds, bounds);
}

void Findings::takeBounds(const Formulation& formulation) {
  for (int own = 0; own < std::ssize(formulation.outputs); ++own) {
    if (formulation.outputs[own] >= 0) {
      takeBounds(formulation.outputs[own], formulation.bounder->bounds(own));
    }
  }
}

void Findings::takeConfiguration(const Configuration& outputs) {
  for (std::size_t i = 0; i < values_.size(); ++i) {
    for (const double sense : {-1.0, 1.0}) {
      if (std::isfinite(outputs[i]) && sense * outputs[i] > endOf(values_[i].reached, sense)) {
        (sense > 0 ? values_[i].reached.hi : values_[i].reached.lo) = outputs[i];
        if (part_.outputs[i].kind == OutputKind::Measure) {
          extremes_[2 * i + (sense > 0 ? 1 : 0)] = outputs;
        }
      }
    }
  }
}

void Findings::takeReached(const Formulation& formulation) {
  const Explorer& explorer = formulation.bounder->explorer();
  // Other pieces are independent of this one, and stay at the nominal.
  const auto configurationAt = [&](const std::vector<double>& point) {
    const std::vector<double> own = outputsAt(formulation.bounder->system(), point);
    Configuration whole = mapped(values_, &Value::nominal);
    for (std::size_t i = 0; i < own.size(); ++i) {
      if (formulation.outputs[i] >= 0) {
        whole[formulation.outputs[i]] = own[i];
      }
    }
    return whole;
  };
  for (const bool ofMeasures : {true, false}) {
    for (int own = 0; own < std::ssize(formulation.outputs); ++own) {
      const int output = formulation.outputs[own];
      const Interval reached = explorer.reached(own);
      if (output < 0 || values_[output].reached.contains(reached)) {
        continue;
      }
      if (!ofMeasures) {
        values_[output].reached = hull(values_[output].reached, reached);
      }
      for (const double sense : {-1.0, 1.0}) {
        if (part_.outputs[output].kind == OutputKind::Measure &&
            endOf(reached, sense) > endOf(values_[output].reached, sense)) {
          takeConfiguration(configurationAt(explorer.extreme(own, sense)));
        }
      }
    }
  }
}

double Findings::gapOf(int output, double sense) const {
  return endOf(values_[output].bounds, sense) - endOf(values_[output].reached, sense);
}

double Findings::slackOf(int output, double sense, double share) const {
  const Value& value = values_[output];
  // Until more is reached, a tenth of the bounds stands in; and where one end is open, the drawing.
  const double width = std::max(value.reached.width(),
                                0.1 * (value.bounds.isBounded() ? value.bounds.width() : size_));
  double slack = share * width;
  if (const std::optional<Range>& spec = part_.outputs[output].spec;
      spec && spec->outer().contains(value.reached)) {
    slack = std::min(slack, 0.9 * (endOf(spec->outer(), sense) - endOf(value.reached, sense)));
  }
  return slack + 1e-10 * size_ + 1e-13 * value.reached.mag();
}

bool Findings::seemsConstant(int output) const {
  const Value& value = values_[output];
  return value.reached.width() <= 1e-9 * size_ && value.bounds.width() <= 1e-4 * size_;
}

} // namespace leeway
