#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "core/analysis/solution.hpp"
#include "core/contract/linearization/linearization.hpp"
#include "core/job/job.hpp"

namespace leeway {

enum class TraceMethod { GaussSeidel, Svd, Weighted, ByHull, ByBox, Auto };

/// As the command takes them, in the order of `TraceMethod`.
inline constexpr std::array<std::string_view, 6> traceMethodNames{"gauss-seidel", "svd", "weighted",
                                                                  "hull",         "box", "auto"};

std::optional<TraceMethod> traceMethodNamed(std::string_view name);

/// The methods that enclose terms by chords and update one unknown at a time.
constexpr bool usesChords(TraceMethod method) { return method <= TraceMethod::Weighted; }

/// `Auto` shows the rounds of `solve`, and ignores the other options but the work limit.
struct TraceOptions {
  static constexpr int mostPieces = 64;
  static constexpr int mostSubdivisions = 8;

  struct Side {
    int variable = 0;
    Interval range;
  };

  TraceMethod method = TraceMethod::Auto;
  /// Chords for each term. With more than one, a gap between roots splits the box.
  int pieces = 1;
  /// How many times every box is halved once contraction stalls.
  int subdivisions = 0;
  /// Each unknown starts within this distance of its nominal value. Without it, a model whose
  /// variables all have ranges starts from those, and any other from around its drawn branch.
  std::optional<double> margin;
  /// Starting ranges that take precedence. None reaches beyond its variable's own range.
  std::vector<Side> start;
  /// It ends once no side loses this share of its width in a round.
  double leastGain = 1e-9;
  int roundLimit = 200;
  Work workLimit = 1'000'000'000;
  /// Keep every row and update, and end early rather than keep more than a page can hold.
  bool keepSweeps = false;
};

struct TraceRound {
  /// In ascending order. Their first sides are the variables. `Auto` has none.
  std::vector<Box> boxes;
  /// For each of `System::outputs`.
  std::vector<Interval> bounds;
  /// Over the model's own unknowns, the length that the boxes cover.
  double width = 0;
  /// If kept: what was done to each box of the round before. A subdivision has none.
  std::vector<RoundRecord> sweeps;
  bool isSubdivision = false;
  /// What made it, in words.
  std::string method;
  /// False while `Auto`'s search box is not yet proven to hold the branch.
  bool isProven = true;
};

struct Trace {
  enum class End { Running, Converged, NoSolution, Limit };

  /// The start, then each round. Every solution in the start lies in all later rounds.
  std::vector<TraceRound> rounds;
  /// Of `Auto`, as in `Solution`.
  std::vector<TraceRound> abandoned;
  Closure closure = Closure::NotTried;
  End end = End::Running;
  /// As for `solve`. Only a start that is the whole domain can prove a conflict.
  Status status = Status::Undecided;
  /// For each of `System::outputs`.
  std::vector<Value> values;
  /// On the last round's boxes.
  std::vector<ConstraintState> constraints;
};

/// The outputs that are the model's own unknowns, one for each.
std::vector<int> unknownOutputs(const System& system);

/// Runs one method round by round, and keeps its iterates.
class TraceJob : public Job {
public:
  explicit TraceJob(System system, TraceOptions options = {});

  const System& system() const { return system_; }
  const TraceOptions& options() const { return options_; }
  const Trace& trace() const { return trace_; }
  /// Null unless the method uses chords and the start is there.
  const SeparableForm* form() const;
  /// The range of each output on some boxes.
  std::vector<Interval> boundsOn(std::span<const Box> boxes) const;

private:
  Task<> run() override;
  void drawAt(const std::vector<double>& variables);
  Task<> followSolve();
  Task<Box> startingBox();
  Task<Trace::End> iterate();
  Task<> contractAll(TraceRound& round);
  void addRound(TraceRound round);
  void conclude(Trace::End end);

  System system_;
  TraceOptions options_;
  Trace trace_;
  Box domain_;
  /// Empty unless one was found.
  std::vector<double> nominal_;
  Tape outputs_;
  std::unique_ptr<Contractor> contractor_;
  /// `contractor_`, if it is one.
  Linearization* linearization_ = nullptr;
  Work keptUpdates_ = 0;
};

} // namespace leeway
