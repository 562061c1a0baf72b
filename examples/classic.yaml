# The customary random instances: eight for each class of weights and each size.
name: classic
description: >
  Random instances of 100 to 50,000 jobs with processing times up to 100, whose weights are
  uncorrelated, weakly correlated or strongly correlated with those times.
formats: [pwd]
instances:
  - random: [uncorrelated, weak, strong]
    job_count: [100, 200, 500, 1000, 2500, 5000, 10000, 25000, 50000]
    due_dates: [10-30, 10-70, 30-50, 50-90]
    seeds: 1..2
