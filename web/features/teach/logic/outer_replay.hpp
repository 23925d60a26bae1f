#pragma once

#include <memory>
#include <string>

#include "core/analysis/trace/trace.hpp"
#include "web/features/teach/logic/replay.hpp"

namespace leeway {

/// The state of a trace at one position.
struct OuterMoment {
  /// The round that is under way or has just ended. 0 is the start.
  int round = 0;
  /// Which of the round's updates this is, from 1. Both are 0 in a round without any.
  int number = 0;
  int count = 0;
  const RoundRecord* sweep = nullptr;
  const Update* update = nullptr;
  /// The box that the update changed, over all unknowns.
  Box updated;
  std::vector<Box> boxes;
  /// For each output.
  std::vector<Interval> bounds;

  /// These need an update.
  const RoundRecord::Step& step() const { return sweep->steps[update->row]; }
  const LinearEntry& entry() const { return step().row.entries[update->entry]; }
};

/// One method's trace, update by update, and the other methods' traces to compare it with.
class OuterReplay : public Replay {
public:
  OuterReplay(const System& system, TraceOptions options);

  bool busy() const override { return !rivals_.back()->done(); }
  void work() override;
  int length() const override { return ready() ? roundEnds_.back() : 0; }
  bool endsRound(int position) const override;

  bool ready() const { return !roundEnds_.empty(); }
  const TraceJob& job() const { return job_; }
  /// Null until that method has run.
  const Trace* traceOf(TraceMethod method) const;
  /// Of all unknowns, once it is ready, if the method uses chords.
  const std::vector<std::string>& names() const { return names_; }

  /// These need it to be ready.
  int roundsEnded(int position) const { return at(position).round - (endsRound(position) ? 0 : 1); }
  const OuterMoment& at(int position) const;

private:
  void index();
  void replayUpdates(OuterMoment& moment) const;

  TraceJob job_;
  std::vector<std::unique_ptr<TraceJob>> rivals_;
  std::vector<int> roundEnds_;
  std::vector<std::string> names_;
  mutable OuterMoment moment_;
  mutable int momentPosition_ = -1;
};

} // namespace leeway
