#include "core/model/standards/general.hpp"

#include <array>

#include "core/lists/lists.hpp"
#include "core/model/standards/size_steps.hpp"

namespace leeway {

namespace {

constexpr double shortestGeneralLength = 0.5;
constexpr std::array<double, 8> lengthSteps{3, 6, 30, 120, 400, 1000, 2000, 4000};
constexpr std::array<double, 4> sideSteps{10, 50, 120, 400};

struct GeneralClass {
  std::string_view name;
  /// 0 where the table has no entry.
  std::array<double, lengthSteps.size()> millimetres;
  std::array<int, sideSteps.size() + 1> minutes;
};

constexpr std::array generalClasses{
    GeneralClass{"f", {0.05, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5, 0}, {60, 30, 20, 10, 5}},
    GeneralClass{"m", {0.1, 0.1, 0.2, 0.3, 0.5, 0.8, 1.2, 2}, {60, 30, 20, 10, 5}},
    GeneralClass{"c", {0.2, 0.3, 0.5, 0.8, 1.2, 2, 3, 4}, {90, 60, 30, 15, 10}},
    GeneralClass{"v", {0, 0.5, 1, 1.5, 2.5, 4, 6, 8}, {180, 120, 60, 30, 20}},
};

auto generalClassNamed(std::string_view name) {
  return findIf(generalClasses, [&](const GeneralClass& each) { return each.name == name; });
}

} // namespace

bool isGeneralClass(std::string_view name) {
  return generalClassNamed(name) != generalClasses.end();
}

std::optional<double> generalLengthTolerance(std::string_view name, double millimetres) {
  const int step = stepOf(lengthSteps, millimetres);
  const bool tooShort = stepOf({&millimetres, 1}, shortestGeneralLength) > 0;
  if (tooShort || step == std::ssize(lengthSteps)) {
    return std::nullopt;
  }
  const double tolerance = generalClassNamed(name)->millimetres[step];
  return tolerance > 0 ? std::optional(tolerance) : std::nullopt;
}

int generalAngleTolerance(std::string_view name, double millimetres) {
  return generalClassNamed(name)->minutes[stepOf(sideSteps, millimetres)];
}

} // namespace leeway
