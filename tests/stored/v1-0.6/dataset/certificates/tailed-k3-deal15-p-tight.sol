c answer no: the best selection misses 1 of the pattern's edges
c a no is about this deal of the vertices into random classes, not about the graph
c for graph 39a262b8589c with --encoding tight --parameter p, 23 jobs, totals 21d95e12
s OPTIMUM FOUND
o 918
v x1 x2 -x3 x4 x5 x6 -x7 x8 -x9 x10 x11 x12 -x13 -x14 x15 -x16 x17 x18 x19 -x20
v -x21 -x22 x23
