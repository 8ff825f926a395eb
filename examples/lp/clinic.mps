* Invented. A clinic runs walk-in, mobile and home sessions, and wants to vaccinate the most people.
NAME          CLINIC
OBJSENSE
    MAX
ROWS
 N  people
 L  nurses
 L  vans
 L  fridges
COLUMNS
    walk-in   people              60   nurses               2
    walk-in   fridges              3
    mobile    people              50   nurses               2
    mobile    vans                 1   fridges              1
    home      people              20   nurses               1
    home      vans                 1
RHS
    RHS       nurses              40   vans                14
    RHS       fridges             36
BOUNDS
 UP BOUND     mobile              10
 LO BOUND     home                 2
ENDATA
