#pragma once

#include <complex>
#include <functional>
#include <map>
#include <random>
#include <string>
#include <vector>

namespace leeway::solving {

/// A sketch built around known paths of configurations, with its own geometry. Each point is
/// constructed so that its exact relation holds, and each range is made to hold every path. All
/// paths start at the drawing, so all lie on its branch.
class RandomSketch {
public:
  /// By the names that results use.
  using Values = std::map<std::string, double>;

  explicit RandomSketch(unsigned seed);

  /// Free points are drawn up to `scatter` away from their places.
  std::string text(double scatter);
  bool hasTouchingCircles() const { return hasTouchingCircles_; }
  std::vector<Values> knownSolutions() const;
  /// How far a configuration is from meeting the dimensions.
  double worstMiss(const Values& values) const;

private:
  using Place = std::complex<double>;
  struct Pose {
    std::vector<Place> points;
    std::vector<double> radii;
  };
  struct Quantity {
    std::string text;
    std::function<double(const Pose&)> of;
    double lo = 0;
    double hi = 0;
  };

  double uniform(double lo, double hi);
  int below(std::size_t count);
  /// A number for each pose, which wanders from `start` along each path.
  std::vector<double> wandering(double start, double unit = 1);
  /// A point well apart from `other` in every pose.
  int pointApartFrom(int other);
  template <class Where> void addPoint(const std::string& relation, Where where);
  template <class Radius> void addCircle(int centre, const std::string& relation, Radius radius);
  void addConstruction();
  void addCircleConstruction(int a, int b, int c);
  Quantity randomQuantity();
  void addDimension();

  std::mt19937 random_;
  double amplitude_;
  std::vector<Pose> poses_;
  /// Empty for a free point.
  std::vector<std::string> givenPlaces_;
  std::vector<int> centres_;
  bool hasTouchingCircles_ = false;
  std::string statements_;
  std::vector<Quantity> dimensions_;
  std::vector<Quantity> measures_;
};

} // namespace leeway::solving
