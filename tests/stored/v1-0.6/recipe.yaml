version: 1
name: stored
description: A ring, two deals and a question that pruning settles, as written by version 0.6.
formats: [pwd]
instances:
  - {job_count: 44, shape: ring, answer: no, seeds: 1}
  - {graphs: tailed.clq, k: 3, random_classes: 15, encoding: tight}
  - {graphs: tailed.clq, k: 3, random_classes: 15, keep: triangle.txt, encoding: tight}
  - {graphs: tailed.clq, k: 5, prune: true}
