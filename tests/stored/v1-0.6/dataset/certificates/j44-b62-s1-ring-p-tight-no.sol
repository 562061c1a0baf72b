c answer no: the best selection misses 1 of the pattern's edges
c for graph 7ee49b2f8ade with --encoding tight --parameter p, 43 jobs, totals d0db91b4
s OPTIMUM FOUND
o 66780
v x1 -x2 -x3 -x4 -x5 x6 -x7 x8 x9 -x10 x11 x12 -x13 -x14 x15 x16 x17 -x18 x19 x20
v x21 x22 -x23 x24 x25 -x26 -x27 x28 x29 x30 -x31 x32 x33 -x34 x35 -x36 x37 -x38 x39 x40
v -x41 x42 -x43
