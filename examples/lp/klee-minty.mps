* The Klee-Minty cube (1972) in five dimensions. Dantzig's rule visits all 32 corners.
NAME          CUBE
OBJSENSE
    MAX
ROWS
 N  height
 L  r1
 L  r2
 L  r3
 L  r4
 L  r5
COLUMNS
    x1        height              16
    x1        r1                   1
    x1        r2                   4
    x1        r3                   8
    x1        r4                  16
    x1        r5                  32
    x2        height               8
    x2        r2                   1
    x2        r3                   4
    x2        r4                   8
    x2        r5                  16
    x3        height               4
    x3        r3                   1
    x3        r4                   4
    x3        r5                   8
    x4        height               2
    x4        r4                   1
    x4        r5                   4
    x5        height               1
    x5        r5                   1
RHS
    RHS       r1                   5
    RHS       r2                  25
    RHS       r3                 125
    RHS       r4                 625
    RHS       r5                3125
ENDATA
