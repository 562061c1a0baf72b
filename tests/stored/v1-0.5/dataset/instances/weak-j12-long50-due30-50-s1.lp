\ 1||sum wU, written by tardygen: minimise the tardy weight (textbook model)
Minimize
 obj: + 413 one - 51 x3 - 54 x10 - 50 x4 - 64 x2
 - 23 x6 - 10 x7 - 31 x8 - 19 x1 - 31 x11
 - 22 x5 - 52 x9 - 6 x12
Subject To
 fixed: + one = 1
 d2: + 31 x3 + 36 x10 + 30 x4 + 44 x2 <= 103
 d6: + 31 x3 + 36 x10 + 30 x4 + 44 x2 + 17 x6 <= 110
 d7: + 31 x3 + 36 x10 + 30 x4 + 44 x2 + 17 x6
 + 8 x7 <= 111
 d8: + 31 x3 + 36 x10 + 30 x4 + 44 x2 + 17 x6
 + 8 x7 + 13 x8 <= 120
 d1: + 31 x3 + 36 x10 + 30 x4 + 44 x2 + 17 x6
 + 8 x7 + 13 x8 + 14 x1 <= 125
 d11: + 31 x3 + 36 x10 + 30 x4 + 44 x2 + 17 x6
 + 8 x7 + 13 x8 + 14 x1 + 26 x11 <= 127
 d5: + 31 x3 + 36 x10 + 30 x4 + 44 x2 + 17 x6
 + 8 x7 + 13 x8 + 14 x1 + 26 x11 + 3 x5 <= 128
 d9: + 31 x3 + 36 x10 + 30 x4 + 44 x2 + 17 x6
 + 8 x7 + 13 x8 + 14 x1 + 26 x11 + 3 x5
 + 41 x9 <= 133
 d12: + 31 x3 + 36 x10 + 30 x4 + 44 x2 + 17 x6
 + 8 x7 + 13 x8 + 14 x1 + 26 x11 + 3 x5
 + 41 x9 + 6 x12 <= 134
Bounds
 one = 1
 x3 <= 1
 x10 <= 1
 x4 <= 1
 x2 <= 1
 x6 <= 1
 x7 <= 1
 x8 <= 1
 x1 <= 1
 x11 <= 1
 x5 <= 1
 x9 <= 1
 x12 <= 1
Generals
 one
 x3
 x10
 x4
 x2
 x6
 x7
 x8
 x1
 x11
 x5
 x9
 x12
End
