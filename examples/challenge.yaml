# The Second DIMACS Challenge's clique graphs. Put this file beside a folder `challenge` that holds
# them, with their published clique numbers in lines such as `=opt= brock200_2 12`, or `=best=`.
# docs/cliques.md says what to expect.
name: challenge
description: The maximum cliques of the Second DIMACS Challenge, as scheduling instances.
formats: [pwd]
instances:
  - graphs: challenge/*.clq.b
    maximum_clique: true
    optima: challenge/clique-numbers.solu
