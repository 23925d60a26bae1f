#pragma once

// core/linalg is the one home of floating-point matrices. Its results only suggest steps,
// preconditioners and multipliers: a proof is sound whatever numbers it gets from here.
//
//   vectors              sizes of points, and the way between two
//   sparse_rows, dense   the two ways to store a matrix, and direct solvers for the second
//   eigen_sparse         the first, as Eigen stores it
//   normal_equations     damped least squares on a fixed sparse pattern
//   inverse              pseudo-inverses, a row at a time, as preconditioners
//   rank                 which rows depend on earlier ones
//   simplex              linear programs
//   singular_value       the exception: a proven bound on how independent some rows are
