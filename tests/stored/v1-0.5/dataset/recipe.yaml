name: stored
description: A maximum clique, and random jobs, as written by version 0.5.
formats: [pwd, lp]
textbook: true
instances:
- {graphs: pentagon.clq, maximum_clique: true, optima: cliques.solu}
- {random: weak, longest: 50, job_count: 12, due_dates: 30-50, seeds: 1}
