"""Where `srun --label` cuts a line, and labels each part as if it were one.

Slurm sends a rank's output in pieces of at most 1,024 bytes (src/slurmd/slurmstepd/io.c). As a
rule, a piece ends with a line. With `--unbuffered` it ends wherever it is full.
"""

from collections import deque

MAY_BE_CUT = "Slurm cuts the lines that it labels, so this may not be what the solver wrote"
_PIECE_BYTES = 1024


class Cuts:
    """Follows the lines of one rank."""

    def __init__(self, is_unbuffered: bool) -> None:
        self._is_unbuffered = is_unbuffered
        self._sent = 0
        self._line_starts: deque[int] = deque()
        self.could_follow_a_pause = False
        """Whether the last line would end a piece that began with one of the lines before it."""

    def add(self, line: str) -> bool:
        """Whether the next line is the rest of this one."""
        size = len(line.encode())
        if not self._is_unbuffered:
            return size == _PIECE_BYTES
        self._line_starts.append(self._sent)
        self._sent += size
        while len(self._line_starts) > 1 and self._sent - self._line_starts[0] > _PIECE_BYTES:
            self._line_starts.popleft()
        self.could_follow_a_pause = self._sent - self._line_starts[0] == _PIECE_BYTES
        is_cut = size > 0 and self._sent % _PIECE_BYTES == 0
        self._sent += not is_cut
        return is_cut
