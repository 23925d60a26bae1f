#pragma once

// core/numeric finds solutions in floating point. Nothing here proves anything.
//
//   jacobian, residuals        the values and slopes of a part's rows at a point
//   least_squares              the one Gauss-Newton method
//   slider                     a drag, along the solutions
//   step_check                 whether a step between two solutions stays on their branch
//   instances                  a `forall` row as copies at the instants that matter
//   settle, nominal            the solution on the drawn side, for one part and for a system
