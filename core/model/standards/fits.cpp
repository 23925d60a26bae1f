#include "core/model/standards/fits.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "core/lists/lists.hpp"
#include "core/model/standards/size_steps.hpp"
#include "core/model/text/error.hpp"
#include "core/model/text/number.hpp"
#include "core/model/text/utf8.hpp"

// The tables of ISO 286-1 up to 500 mm, in micrometres. A class is a fundamental deviation, which
// its letters name, and a width, which its grade names.

namespace leeway {

namespace {

constexpr double none = -1;

constexpr std::array<double, 13> mainSteps{3, 6, 10, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500};
constexpr std::array<double, 25> fineSteps{3,   6,   10,  14,  18,  24,  30,  40,  50,
                                           65,  80,  100, 120, 140, 160, 180, 200, 225,
                                           250, 280, 315, 355, 400, 450, 500};

template <std::size_t Steps> struct TableRow {
  std::string_view name;
  std::array<double, Steps> values;
};
using MainRow = TableRow<mainSteps.size()>;
using FineRow = TableRow<fineSteps.size()>;

constexpr std::array gradeWidths{
    MainRow{"01", {0.3, 0.4, 0.4, 0.5, 0.6, 0.6, 0.8, 1, 1.2, 2, 2.5, 3, 4}},
    MainRow{"0", {0.5, 0.6, 0.6, 0.8, 1, 1, 1.2, 1.5, 2, 3, 4, 5, 6}},
    MainRow{"1", {0.8, 1, 1, 1.2, 1.5, 1.5, 2, 2.5, 3.5, 4.5, 6, 7, 8}},
    MainRow{"2", {1.2, 1.5, 1.5, 2, 2.5, 2.5, 3, 4, 5, 7, 8, 9, 10}},
    MainRow{"3", {2, 2.5, 2.5, 3, 4, 4, 5, 6, 8, 10, 12, 13, 15}},
    MainRow{"4", {3, 4, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20}},
    MainRow{"5", {4, 5, 6, 8, 9, 11, 13, 15, 18, 20, 23, 25, 27}},
    MainRow{"6", {6, 8, 9, 11, 13, 16, 19, 22, 25, 29, 32, 36, 40}},
    MainRow{"7", {10, 12, 15, 18, 21, 25, 30, 35, 40, 46, 52, 57, 63}},
    MainRow{"8", {14, 18, 22, 27, 33, 39, 46, 54, 63, 72, 81, 89, 97}},
    MainRow{"9", {25, 30, 36, 43, 52, 62, 74, 87, 100, 115, 130, 140, 155}},
    MainRow{"10", {40, 48, 58, 70, 84, 100, 120, 140, 160, 185, 210, 230, 250}},
    MainRow{"11", {60, 75, 90, 110, 130, 160, 190, 220, 250, 290, 320, 360, 400}},
    MainRow{"12", {100, 120, 150, 180, 210, 250, 300, 350, 400, 460, 520, 570, 630}},
    MainRow{"13", {140, 180, 220, 270, 330, 390, 460, 540, 630, 720, 810, 890, 970}},
    MainRow{"14", {250, 300, 360, 430, 520, 620, 740, 870, 1000, 1150, 1300, 1400, 1550}},
    MainRow{"15", {400, 480, 580, 700, 840, 1000, 1200, 1400, 1600, 1850, 2100, 2300, 2500}},
    MainRow{"16", {600, 750, 900, 1100, 1300, 1600, 1900, 2200, 2500, 2900, 3200, 3600, 4000}},
    MainRow{"17", {1000, 1200, 1500, 1800, 2100, 2500, 3000, 3500, 4000, 4600, 5200, 5700, 6300}},
    MainRow{"18", {1400, 1800, 2200, 2700, 3300, 3900, 4600, 5400, 6300, 7200, 8100, 8900, 9700}},
};

// How far a shaft's nearer limit is from the size: below it up to h, and above it from k on.
constexpr std::array mainDeviations{
    MainRow{"cd", {34, 46, 56, none, none, none, none, none, none, none, none, none, none}},
    MainRow{"d", {20, 30, 40, 50, 65, 80, 100, 120, 145, 170, 190, 210, 230}},
    MainRow{"e", {14, 20, 25, 32, 40, 50, 60, 72, 85, 100, 110, 125, 135}},
    MainRow{"ef", {10, 14, 18, none, none, none, none, none, none, none, none, none, none}},
    MainRow{"f", {6, 10, 13, 16, 20, 25, 30, 36, 43, 50, 56, 62, 68}},
    MainRow{"fg", {4, 6, 8, none, none, none, none, none, none, none, none, none, none}},
    MainRow{"g", {2, 4, 5, 6, 7, 9, 10, 12, 14, 15, 17, 18, 20}},
    MainRow{"h", {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}},
    MainRow{"k", {0, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5}},
    MainRow{"m", {2, 4, 6, 7, 8, 9, 11, 13, 15, 17, 20, 21, 23}},
    MainRow{"n", {4, 8, 10, 12, 15, 17, 20, 23, 27, 31, 34, 37, 40}},
    MainRow{"p", {6, 12, 15, 18, 22, 26, 32, 37, 43, 50, 56, 62, 68}},
};
constexpr std::array fineDeviations{
    FineRow{"a", {270, 270, 280, 290, 290, 300, 300, 310,  320,  340,  360,  380, 410,
                  460, 520, 580, 660, 740, 820, 920, 1050, 1200, 1350, 1500, 1650}},
    FineRow{"b", {140, 140, 150, 150, 150, 160, 160, 170, 180, 190, 200, 220, 240,
                  260, 280, 310, 340, 380, 420, 480, 540, 600, 680, 760, 840}},
    FineRow{"c", {60,  70,  80,  95,  95,  110, 110, 120, 130, 140, 150, 170, 180,
                  200, 210, 230, 240, 260, 280, 300, 330, 360, 400, 440, 480}},
    FineRow{"r", {10, 15, 19, 23, 23, 28, 28, 34, 34,  41,  43,  51, 54,
                  63, 65, 68, 77, 80, 84, 94, 98, 108, 114, 126, 132}},
    FineRow{"s", {14, 19,  23,  28,  28,  35,  35,  43,  43,  53,  59,  71, 79,
                  92, 100, 108, 122, 130, 140, 158, 170, 190, 208, 232, 252}},
    FineRow{"t", {none, none, none, none, none, none, 41,  48,  54,  66,  75,  91, 104,
                  122,  134,  146,  166,  180,  196,  218, 240, 268, 294, 330, 360}},
    FineRow{"u", {18,  23,  28,  33,  33,  41,  48,  60,  70,  87,  102, 124, 144,
                  170, 190, 210, 236, 258, 284, 315, 350, 390, 435, 490, 540}},
    FineRow{"v", {none, none, none, none, 39,  47,  55,  68,  81,  102, 120, 146, 172,
                  202,  228,  252,  284,  310, 340, 385, 425, 475, 530, 595, 660}},
    FineRow{"x", {20,  28,  34,  40,  45,  54,  64,  80,  97,  122, 146, 178, 210,
                  248, 280, 310, 350, 385, 425, 475, 525, 590, 660, 740, 820}},
    FineRow{"y", {none, none, none, none, none, 63,  75,  94,  114, 144, 174, 214, 254,
                  300,  340,  380,  425,  470,  520, 580, 650, 730, 820, 920, 1000}},
    FineRow{"z", {26,  35,  42,  50,  60,  73,  88,  112, 136, 172,  210,  258, 310,
                  365, 415, 465, 520, 575, 640, 710, 790, 900, 1000, 1100, 1250}},
    FineRow{"za", {32,  42,  52,  64,  77,  98,  118, 148,  180,  226,  274,  335, 400,
                   470, 535, 600, 670, 740, 820, 920, 1000, 1150, 1300, 1450, 1600}},
    FineRow{"zb", {40,  50,  67,  90,  108, 136,  160,  200,  242,  300,  360,  445, 525,
                   620, 700, 780, 880, 960, 1050, 1200, 1300, 1500, 1650, 1850, 2100}},
    FineRow{"zc", {60,  80,  97,   130,  150,  188,  218,  274,  325,  405,  480,  585, 690,
                   800, 900, 1000, 1150, 1250, 1350, 1550, 1700, 1900, 2100, 2400, 2600}},
};

// These follow no rule: how far a shaft reaches below the size, and a hole above it.
constexpr std::array straddlingClasses{
    MainRow{"j5", {2, 2, 2, 3, 4, 5, 7, 9, 11, 13, 16, 18, 20}},
    MainRow{"j6", {2, 2, 2, 3, 4, 5, 7, 9, 11, 13, 16, 18, 20}},
    MainRow{"j7", {4, 4, 5, 6, 8, 10, 12, 15, 18, 21, 26, 28, 32}},
    MainRow{"j8", {6, none, none, none, none, none, none, none, none, none, none, none, none}},
    MainRow{"J6", {2, 5, 5, 6, 8, 10, 13, 16, 18, 22, 25, 29, 33}},
    MainRow{"J7", {4, 6, 8, 10, 12, 14, 18, 22, 26, 30, 36, 39, 43}},
    MainRow{"J8", {6, 10, 12, 15, 20, 24, 28, 34, 41, 47, 55, 60, 66}},
};

/// `none` where the row has no entry for the size, and nothing where there is no such row.
template <class Table>
std::optional<double> entryOf(const Table& table, std::span<const double> steps,
                              std::string_view name, double size) {
  for (const auto& row : table) {
    if (row.name == name) {
      return row.values[stepOf(steps, size)];
    }
  }
  return std::nullopt;
}

struct FitClass {
  /// In lower case.
  std::string letters;
  bool hole = false;
  /// 0 for both IT01 and IT0.
  int grade = 0;
  double size = 0;
  double width = 0;

  bool isUpTo(double limit) const { return stepOf({&limit, 1}, size) == 0; }
};

/// A hole from K on mirrors its shaft. In the fine grades it is raised by the step from the grade
/// before, so that P7/h6 fits as H7/p6 does.
std::optional<double> upperLimitOfHole(const FitClass& fit, double deviation) {
  const bool transition = fit.letters < "p";
  if (fit.grade < 3) {
    return std::nullopt;
  }
  if (fit.isUpTo(3)) {
    return -deviation;
  }
  if (fit.grade > (transition ? 8 : 7)) {
    return fit.letters == "k" ? std::nullopt : std::optional(fit.letters == "n" ? 0 : -deviation);
  }
  if (fit.letters == "m" && fit.grade == 6 && !fit.isUpTo(250) && fit.isUpTo(315)) {
    return -9; // The standard's one exception.
  }
  const std::string finer = std::to_string(fit.grade - 1);
  return fit.width - entryOf(gradeWidths, mainSteps, finer, fit.size).value() - deviation;
}

std::optional<double> upperLimit(const FitClass& fit, double deviation) {
  const bool tooSmall = fit.grade >= 14 || fit.letters == "a" || fit.letters == "b" ||
                        (fit.hole && fit.letters == "n" && fit.grade > 8);
  if (deviation == none || (tooSmall && fit.isUpTo(1))) {
    return std::nullopt;
  }
  if (fit.letters == "js") {
    return fit.width / 2;
  }
  if (fit.letters == "j") {
    return fit.hole ? deviation : fit.width - deviation;
  }
  if (fit.letters <= "h") {
    return fit.hole ? deviation + fit.width : -deviation;
  }
  if (fit.hole) {
    return upperLimitOfHole(fit, deviation);
  }
  const bool atSize = fit.letters == "k" && (fit.grade < 4 || fit.grade > 7);
  return (atSize ? 0 : deviation) + fit.width;
}

std::optional<double> deviationOf(const FitClass& fit, std::string_view name) {
  if (fit.letters == "js") {
    return 0;
  }
  if (fit.letters == "j") {
    return entryOf(straddlingClasses, mainSteps, name, fit.size);
  }
  const std::optional<double> main = entryOf(mainDeviations, mainSteps, fit.letters, fit.size);
  return main ? main : entryOf(fineDeviations, fineSteps, fit.letters, fit.size);
}

} // namespace

FitLimits fitLimits(std::string_view name, double millimetres) {
  const std::string size = formatNumber(millimetres) + " mm";
  if (!(millimetres > 0) || stepOf(mainSteps, millimetres) == std::ssize(mainSteps)) {
    return {.fault = "The class " + inQuotes(name) + " is tabled for sizes above 0 and up to " +
                     "500 mm, not for " + size + "."};
  }
  const std::size_t digits = std::min(name.find_first_of("0123456789"), name.size());
  const std::string_view letters = name.substr(0, digits);
  const auto capitals = countIf(letters, [](char c) { return c >= 'A' && c <= 'Z'; });
  FitClass fit{.letters = lowerCase(letters), .hole = capitals > 0, .size = millimetres};
  const auto width = entryOf(gradeWidths, mainSteps, name.substr(digits), millimetres);
  const std::optional<double> deviation = deviationOf(fit, name);
  if (!width || !deviation || (fit.hole && capitals != std::ssize(letters))) {
    return {.fault = inQuotes(name) + " is no ISO 286 class. A hole has capitals and a shaft " +
                     "small letters, and a grade up to 18 follows, as in H7 and g6."};
  }
  fit.width = *width;
  fit.grade = name[digits] == '0' ? 0 : static_cast<int>(nearestDouble(name.substr(digits)));
  const std::optional<double> upper = upperLimit(fit, *deviation);
  if (!upper) {
    return {.fault = "The tables of ISO 286 have no class " + inQuotes(name) + " at " + size + "."};
  }
  return {*upper, *upper - fit.width, ""};
}

} // namespace leeway
