#pragma once

// core/system restates a `System` so that the methods above it do better.
//
//   part, disjoint_sets       pieces that share no variable, each as a system of its own
//   blocks                    an order in which the equations can be solved, a few at a time
//   substitution              variables replaced by formulas of the others
//   affine                    exact changes of variables, which need no solution to start from
//   symmetry, gauge           what stays the same when a figure moves, and rows that hold it still
//   separable                 sums of functions of one unknown each, for Wang and Nnaji's method
//   lifting                   squared distances as variables, for points in space
//   algebra/                  exact sums, their normal forms, and Wu's method
//   placement/                lines with directions of their own, and points placed by formula
