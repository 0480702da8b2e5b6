"""Runs a program as a whole process, and checks its result."""
import os
import re
import resource
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

BENCHES: Path = Path(__file__).resolve().parent.parent
STRATEGIES: tuple[str, ...] = ('fair', 'depth')
LOGIC: tuple[str, ...] = ('gprolog', 'swi', 'maude')
# Each system's program, and the Debian package that has it.
TOOLS: dict[str, tuple[str, str]] = {
    'gprolog': ('gplc', 'gprolog'), 'swi': ('swipl', 'swi-prolog-nox'), 'maude': ('maude', 'maude'),
    'ghc': ('ghc', 'ghc'), 'rust': ('cargo', 'cargo'), 'ascent': ('cargo', 'cargo'), 'time': ('time', 'time'),
}
# GNU Prolog has no garbage collector, so it gets large stacks (in KiB).
ENVIRONMENT: dict[str, str] = {**os.environ, 'GLOBALSZ': '1500000', 'LOCALSZ': '100000', 'TRAILSZ': '300000'}


@dataclass(frozen=True)
class Command:
    words: list[str | Path]
    result: int
    # Where the result stands in the output.
    pattern: str = r'\A(\d+)\n\Z'


@dataclass(frozen=True)
class Sample:
    seconds: float
    megabytes: float
    # It was stopped at the time limit, which `seconds` then holds.
    unfinished: bool = False


class Failure(Exception):
    """A run that crashed or printed a wrong result."""


def require(tools: set[str]) -> None:
    missing = sorted(TOOLS[tool][1] for tool in tools if not shutil.which(TOOLS[tool][0]))
    if missing:
        sys.exit(f'Missing Debian packages: {" ".join(missing)}. With --no-peers only `time` is needed.')


def processor_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(command: Command, timeout: float, clock: Callable[[], float] = time.perf_counter) -> Sample:
    # GNU time reads the peak, because a child of this process would inherit Python's own as its floor.
    start = clock()
    process = subprocess.Popen(
        ['time', '--format=%M', *command.words], env=ENVIRONMENT, text=True, start_new_session=True,
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    try:
        streams = process.communicate(timeout=timeout)
    except subprocess.TimeoutExpired:
        return Sample(timeout, 0, unfinished=True)
    finally:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()
    seconds = clock() - start
    found = re.search(command.pattern, streams[0], re.MULTILINE)
    if process.returncode or not found or int(found[1]) != command.result:
        raise Failure(f'expected {command.result}, got {"".join(streams)[:300]!r}')
    return Sample(seconds, int(streams[1].split()[-1]) * 1024 / 1e6)
