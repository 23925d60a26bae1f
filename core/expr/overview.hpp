#pragma once

// core/expr holds each constraint once, as an expression, and derives all else from that.
//
//   op, rules, exact_rules   the operations: value, domain, slopes and reverse of each
//   graph, expr              expressions that share their terms, and operators to write them
//   patterns                 products and lengths, recognised in a graph
//   rewriter                 copies with some nodes replaced
//   tape                     the steps that some roots need, flat, to evaluate and differentiate
//   peak                     the highest value of one formula on a box, found and bounded
