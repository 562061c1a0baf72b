"""An exact scheduling solver. It checks the reduction, so it imports nothing from it.

Early jobs can run in due-date order, so a schedule is just a choice of them. The solver looks for
the choice with the most early weight. Start at `solve.py`.

**Items** (`items.py`) are the jobs as things to take or leave, with common factors divided out.

**Three bounds** say how much weight is possible. Two come from the LP, in which jobs may be split.

- `prices.py` solves the LP once, for a price of time. That is quick, and bounds all states by one
  straight line. It also settles the items that any schedule near the bound must take or leave.
  The others are the *core* (`core.py`). Where many of them differ only in their due dates,
  `alike.py` settles most of those too.
- `relaxation.py` gives the LP's exact optimum from each item on, and for each time used so far.
  That is tighter, and costs a pass over the items for each item.
- `counting.py` adds that only so many jobs can be early, which decides where weight is time plus a
  constant.

**Three ways of searching** are all Lawler and Moore's dynamic program. Its *state* is a time that
the early jobs so far can take, with the most weight for that time.

- `bit_set.py` has one bit for each time. It serves a core whose weights are proportional to its
  times, so that the time tells the weight. It needs no bound.
- `band.py` has an array with an entry for each time, cut down by the prices. It serves where most
  times are reached.
- `sweep.py` lists only the states that exist, cut down by the relaxation. It serves where few are.

`descent.py` sets the first two a goal, which falls from the bound until it is reached.
`widening.py` lets ever wider sweeps raise the best schedule. `search.py` gives these two turns, by
what they cost. Wherever they are stopped, the `Incumbent` holds a true schedule and a true bound.
"""
