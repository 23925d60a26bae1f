#include "core/answers/solve_answer.hpp"

#include "core/answers/json.hpp"
#include "core/answers/solve_table.hpp"
#include "core/drawing/text.hpp"
#include "core/lists/lists.hpp"

namespace leeway {

namespace {

SolveOptions solveOptionsFrom(const Flags& flags) {
  SolveOptions options;
  options.workLimit = flags.workLimit(options.workLimit);
  return options;
}

} // namespace

Plane planeFrom(const Flags& flags, const Sketch& sketch) {
  const auto plane = static_cast<Plane>(flags.choice("view", {"top", "front", "side"}));
  if (plane != Plane::Top && sketch.dimensions() == 2) {
    throw InputError(0, 0, "A flat model has only a top view. Leave out --view.");
  }
  return plane;
}

SolveAnswer::SolveAnswer(System system, const Flags& flags)
    : job_(std::move(system), solveOptionsFrom(flags)) {}

std::string SolveAnswer::json() const { return solveJson(job_.system(), job_.solution()); }

std::string SolveAnswer::table(const Sketch& sketch) const {
  return solveTable(sketch, job_.system(), job_.solution());
}

bool SolveAnswer::isPositive() const {
  const std::vector<Output>& outputs = job_.system().outputs;
  const std::vector<MeasureReport>& measures = job_.solution().measures;
  const auto specs = countIf(outputs, [](const Output& output) { return output.spec.has_value(); });
  const auto proven =
      countIf(measures, [](const MeasureReport& each) { return each.spec == Verdict::Proven; });
  return job_.solution().status == Status::Solved && proven == specs;
}

Question solveQuestion() {
  return {"solve",
          "Proven bounds of every coordinate and measure, or the constraints that conflict",
          {{"work-limit", "N", "Steps that refinement may take. With 0, only the first bounds."}},
          [](System system, const Flags& flags) -> std::unique_ptr<Answer> {
            return std::make_unique<SolveAnswer>(std::move(system), flags);
          }};
}

} // namespace leeway
