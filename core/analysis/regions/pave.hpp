#pragma once

#include <vector>

#include "core/inner/paving.hpp"
#include "core/inner/paving/frontier.hpp"
#include "core/job/job.hpp"
#include "core/model/system.hpp"

namespace leeway {

/// All the values that some outputs can take, on any branch, as inner and boundary boxes.
class PaveJob : public Job {
public:
  /// `over` indexes `System::outputs`, and is not empty. For a point, pass `Point::outputs`.
  PaveJob(System system, std::vector<int> over, PaveOptions options = {});

  const System& system() const { return system_; }
  const std::vector<int>& over() const { return over_; }
  const Paving& paving() const { return paving_; }
  /// A copy of the boxes that still wait. None wait once the job is done, unless memory ran out.
  BoxList waiting() const { return frontier_.boxes(); }
  int waitingCount() const { return frontier_.size(); }
  /// An estimate from 0 to 1, which never falls.
  double progress() const { return frontier_.progress(); }

private:
  Task<> run() override;

  System system_;
  std::vector<int> over_;
  PaveOptions options_;
  Paving paving_;
  Frontier frontier_;
};

} // namespace leeway
