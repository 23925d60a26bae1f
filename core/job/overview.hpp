#pragma once

// core/job lets a long computation pause, so that one implementation serves the page, the command
// and the lessons.
//
//   task         a coroutine that books its work with `spend`, and may pause there
//   job          a tree of tasks with a snapshot, which its host advances in slices
//   arithmetic   the floating-point state that every proof assumes, set while a job runs
