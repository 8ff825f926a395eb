* Beale's example (1955). Dantzig's rule comes back to the first basis after six pivots.
NAME          BEALE
ROWS
 N  cost
 L  r1
 L  r2
 L  r3
COLUMNS
    x1        cost             -0.75   r1                0.25
    x1        r2                 0.5
    x2        cost                20   r1                  -8
    x2        r2                 -12
    x3        cost              -0.5   r1                  -1
    x3        r2                -0.5   r3                   1
    x4        cost                 6   r1                   9
    x4        r2                   3
RHS
    RHS       r3                   1
ENDATA
