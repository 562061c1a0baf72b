# Instances that are hard to prove optimal: ten of each size, half of them yes.
name: rings
description: >
  Instances of 60 to 1,000 jobs, within 31 bits and within 62, in shapes whose optimum is hard for
  general solvers to prove. Each optimum has a proof.
formats: [jsonl, pwd]
proofs: true
instances:
  - &ladder
    shape: ring
    job_count: [60, 70, 80, 90, 100, 110, 130, 200, 500, 1000]
    max_bits: 31
    answer: [yes, no]
    seeds: 1..5
  - {<<: *ladder, job_count: [100, 110, 130, 200, 500, 1000], max_bits: 62}
