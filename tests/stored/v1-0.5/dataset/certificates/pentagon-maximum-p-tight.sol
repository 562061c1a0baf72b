c the maximum clique has 2 vertices
c clique: 4 5
c for graph d4f7304dddb0 with --encoding tight --parameter p
s OPTIMUM FOUND
o 17091
v x1 x2 x3 -x4 x5 x6 x7 -x8 x9 x10 x11 x12 x13 x14 -x15 -x16 x17 x18 x19 -x20
v x21 x22 x23 -x24 x25 x26 -x27 -x28 -x29 x30 x31 x32 x33 -x34 x35 x36 x37 -x38 x39 x40
v -x41 x42 -x43 x44 -x45 x46 -x47
