"""A rival for `solve` where weights equal times: one integer as a set. plain_bits.py JOBS.pwd

It prints the least tardy weight, and is spared the schedule.
"""

import sys
from pathlib import Path

numbers = list(map(int, Path(sys.argv[1]).read_text().split()[1:]))
if numbers[0::3] != numbers[1::3]:
    sys.exit("the weights are not the times")
reached = 1
for d, p in sorted(zip(numbers[2::3], numbers[0::3], strict=True), key=lambda job: job[0]):
    reached |= reached << p
    if reached.bit_length() > d + 1:
        reached &= (2 << d) - 1
print("o", sum(numbers[0::3]) - reached.bit_length() + 1)
