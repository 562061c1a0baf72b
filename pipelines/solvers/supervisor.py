"""Runs one shell command, and prints what it and all its children used.

This is a process of its own, so that it can adopt children that the solver leaves behind, and stop
them all if tardygen itself is killed: standard input then closes. It imports nothing of tardygen,
because a child's peak memory starts from its parent's.
"""

import json
import os
import resource
import select
import signal
import sys
import time
from contextlib import suppress

_SECONDS_TO_DIE = 2
_SHORTEST_PAUSE = 0.02
_PR_SET_CHILD_SUBREAPER = 36
_NEGLIGIBLE_BYTES = 4_000_000
_TICKS = os.sysconf("SC_CLK_TCK")
_PAGE = resource.getpagesize()
_HAS_PROC = os.path.isdir("/proc/self")
# Without /proc, SIGTERM goes to the whole group. The shell would die at once, and nobody would
# collect what the solver has used. With a trap, it first waits for the command that it is running.
_PATIENT_SHELL = "trap 'exit 143' TERM\n"


class Process:
    """One process, as /proc shows it at one moment."""

    def __init__(self, pid: int) -> None:
        with open(f"/proc/{pid}/stat", "rb") as file:
            fields = file.read().rpartition(b")")[2].split()
        self.pid, self.parent, self.born = pid, int(fields[1]), fields[19]
        self.cpu_seconds = (int(fields[11]) + int(fields[12])) / _TICKS
        self.resident = int(fields[21]) * _PAGE

    def own_share(self) -> int:
        """Of its resident bytes, with each shared page divided among its users."""
        try:
            with open(f"/proc/{self.pid}/smaps_rollup", "rb") as file:
                return 1024 * int(file.read().partition(b"\nPss:")[2].split()[0])
        except (ProcessLookupError, IndexError):
            return 0
        except OSError:
            return self.resident if os.path.exists(f"/proc/{self.pid}") else 0

    def pipe_at(self, descriptor: int) -> str | None:
        with suppress(OSError):
            if (target := os.readlink(f"/proc/{self.pid}/fd/{descriptor}")).startswith("pipe:"):
                return target
        return None


def descendants() -> list[Process]:
    """Empty where there is no /proc."""
    children: dict[int, list[Process]] = {}
    for name in os.listdir("/proc") if _HAS_PROC else ():
        if name.isdigit():
            with suppress(OSError, IndexError):
                process = Process(int(name))
                children.setdefault(process.parent, []).append(process)
    found = list(children.get(os.getpid(), ()))
    for process in found:
        found += children.get(process.pid, ())
    return found


def memory_of(processes: list[Process], peak: int) -> int:
    """Shares are slow to read, so they are read only where they could matter."""
    sizes = sorted(process.resident for process in processes)
    if sum(sizes) <= peak or sum(sizes[:-1]) < _NEGLIGIBLE_BYTES:
        return sum(sizes)
    # A fork or an exit in the middle of one reading counts pages twice.
    return min(sum(process.own_share() for process in processes) for _ in range(2))


def without_filters(processes: list[Process]) -> list[Process]:
    """Not `grep` in `solver | grep`: it must pass on the last words, and then ends by itself."""
    written = {process.pipe_at(descriptor) for process in processes for descriptor in (1, 2)} - {
        None
    }
    return [process for process in processes if process.pipe_at(0) not in written]


def size_of(path: str) -> int:
    with suppress(OSError):
        return os.stat(path).st_size
    return 0


class Supervisor:
    """Starts a command, and watches and stops all its processes."""

    def __init__(self, command: str, stdout: str, stderr: str) -> None:
        self._woken, wake = os.pipe()
        os.set_blocking(wake, False)
        signal.set_wakeup_fd(wake, warn_on_full_buffer=False)
        signal.signal(signal.SIGCHLD, lambda *_: None)
        appending = os.O_WRONLY | os.O_CREAT | os.O_APPEND
        self.exit_code: int | None = None
        self.peak = 0
        self.cpu_seconds: dict[tuple[int, bytes], float] = {}
        self._start = time.monotonic()
        self._shell = os.posix_spawn(
            "/bin/sh",
            ["sh", "-c", command if _HAS_PROC else _PATIENT_SHELL + command],
            os.environ,
            file_actions=[
                (os.POSIX_SPAWN_OPEN, 0, os.devnull, os.O_RDONLY, 0),
                (os.POSIX_SPAWN_OPEN, 1, stdout, appending, 0o666),
                (os.POSIX_SPAWN_OPEN, 2, stderr, appending, 0o666),
            ],
            setpgroup=0,
            setsigdef=(signal.SIGPIPE, signal.SIGXFSZ, signal.SIGINT, signal.SIGTERM),
        )

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._start

    def watch(self, seconds: float, memory: float, most_bytes: dict[str, int]) -> str | None:
        """Returns why the command must be stopped, if it does not end by itself."""
        while True:
            self._reap()
            if self.exit_code is not None:
                return None
            before = self.seconds
            processes = descendants()
            self.cpu_seconds |= {
                (process.pid, process.born): process.cpu_seconds for process in processes
            }
            self.peak = max(self.peak, memory_of(processes, self.peak))
            if any(size_of(path) > most for path, most in most_bytes.items()):
                return "output"
            if self.peak > memory:
                return "memory"
            if self.seconds >= seconds:
                return "timeout"
            # On a machine with many processes, looking must not become a load of its own.
            pause = min(max(_SHORTEST_PAUSE, 30 * (self.seconds - before)), seconds - self.seconds)
            ready = select.select([sys.stdin, self._woken], [], [], max(0, pause))[0]
            if sys.stdin in ready:
                return "abandoned"
            if ready:
                os.read(self._woken, 4096)

    def stop(self, gently: bool) -> None:
        """A solver that gets SIGTERM may still print its best schedule."""
        first = without_filters(everyone := descendants())
        rest = [process for process in everyone if process not in first]
        turns = [first, rest] if rest else [first]
        for processes in turns if gently else ():
            if self._is_anyone_left():
                self._signal(signal.SIGTERM, processes)
            deadline = self.seconds + _SECONDS_TO_DIE
            while self._is_anyone_left() and self.seconds < deadline:
                time.sleep(_SHORTEST_PAUSE)
        self._signal(signal.SIGKILL, descendants())
        while self._reap():
            time.sleep(_SHORTEST_PAUSE / 10)
            self._signal(signal.SIGKILL, descendants())

    def _signal(self, number: int, processes: list[Process]) -> None:
        for pid in [process.pid for process in processes] or [-self._shell]:
            with suppress(OSError):
                os.kill(pid, number)

    def _is_anyone_left(self) -> bool:
        """Without /proc, an orphan is no child of ours, but it is still in the shell's group."""
        has_children = self._reap()
        if has_children or _HAS_PROC:
            return has_children
        try:
            os.killpg(self._shell, 0)
        except OSError:
            return False
        return True

    def _reap(self) -> bool:
        """Returns whether any child is left."""
        with suppress(ChildProcessError):
            while (ended := os.waitpid(-1, os.WNOHANG))[0]:
                if ended[0] == self._shell:
                    self.exit_code = os.waitstatus_to_exitcode(ended[1])
            return True
        return False


def main(
    command: str,
    stdout: str,
    stderr: str,
    most_bytes: dict[str, int],
    seconds: float,
    memory: int | None,
) -> None:
    if sys.platform == "linux" and _HAS_PROC:
        import ctypes

        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    supervisor = Supervisor(command, stdout, stderr)
    stopped = supervisor.watch(seconds, memory or float("inf"), most_bytes)
    wall = supervisor.seconds
    supervisor.stop(gently=stopped == "timeout")
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    largest = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    # The system forgets the time of a child that nobody waits for.
    cpu = max(used.ru_utime + used.ru_stime, sum(supervisor.cpu_seconds.values()))
    peak = max(supervisor.peak, largest)
    if stopped != "abandoned":
        print(json.dumps([stopped, supervisor.exit_code, round(wall, 3), round(cpu, 3), peak]))


if __name__ == "__main__":
    main(*json.loads(sys.argv[1]))
