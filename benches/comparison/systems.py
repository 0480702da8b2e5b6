"""Builds each system's programs, and runs one as a whole process."""
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from .workloads import Job, Workload

BENCHES: Path = Path(__file__).resolve().parent.parent
PEERS: Path = BENCHES / 'peers'
STRATEGIES: tuple[str, ...] = ('depth', 'fair')
# Each system's program, and the Debian package that has it.
TOOLS: dict[str, tuple[str, str]] = {
    'gprolog': ('gplc', 'gprolog'), 'swi': ('swipl', 'swi-prolog-nox'), 'maude': ('maude', 'maude'),
    'ghc': ('ghc', 'ghc'), 'time': ('time', 'time'),
}
MAUDE_QUERIES: dict[str, tuple[str, str]] = {
    'nrev': ('red in FUNCTIONS : weigh(rev(range(1, %d)), 1, 0) .', r'^result \w+: (\d+)$'),
    'blocks': ('search in BLOCKS : table(%d) =>* none .', r'^states: (\d+) '),
}
# GNU Prolog has no garbage collector, so it gets large stacks (in KiB).
ENVIRONMENT: dict[str, str] = {**os.environ, 'GLOBALSZ': '1500000', 'LOCALSZ': '100000', 'TRAILSZ': '100000'}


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


class Failure(Exception):
    """A run that crashed, took too long or printed a wrong result."""


def require(tools: set[str]) -> None:
    missing = sorted(TOOLS[tool][1] for tool in tools if not shutil.which(TOOLS[tool][0]))
    if missing:
        sys.exit(f'Missing Debian packages: {" ".join(missing)}. With --no-peers only `time` is needed.')


def binary_of(workload: Workload) -> str:
    return workload.command[0] if workload.command else workload.name


def build_ours(workloads: list[Workload]) -> dict[str, Path]:
    targets = sorted({f'--bin={binary_of(workload)}' for workload in workloads})
    cargo = ['cargo', 'build', '--release', '--message-format=json-render-diagnostics', *targets]
    done = subprocess.run(cargo, cwd=BENCHES / 'workloads', stdout=subprocess.PIPE, text=True)
    if done.returncode:
        sys.exit('The workloads do not build.')
    messages = [json.loads(line) for line in done.stdout.splitlines()]
    return {message['target']['name']: Path(message['executable']) for message in messages if message.get('executable')}


def our_command(binaries: dict[str, Path], workload: Workload, strategy: str, job: Job) -> Command:
    return Command([binaries[binary_of(workload)], strategy, str(job.size), *workload.command[1:]], job.result)


def peer_command(peer: str, workload: Workload, folder: Path) -> Command:
    name = workload.name
    job = workload.job
    if peer == 'swi':
        own = PEERS / f'swi_{name}.pl'
        script = own if own.exists() else PEERS / 'swi.pl'
        return Command(['swipl', '-O', '--stack-limit=8g', '--table-space=8g', script, name, str(job.size)], job.result)
    if peer == 'maude':
        query = folder / f'{name}.maude'
        query.write_text(MAUDE_QUERIES[name][0] % job.size + '\nquit\n')
        maude = ['maude', '-no-banner', '-no-advise']
        return Command([*maude, PEERS / 'workloads.maude', query], job.result, MAUDE_QUERIES[name][1])
    binary = folder / peer
    if not binary.exists():
        compilers: dict[str, list[str | Path]] = {
            'gprolog': ['gplc', '--no-top-level', '-o', binary, 'gnu.pl'],
            'ghc': ['ghc', '-v0', '-O2', '-outputdir', folder, '-o', binary, 'Workloads.hs'],
        }
        subprocess.run(compilers[peer], cwd=PEERS, check=True, stdout=sys.stderr)
    return Command([binary, name, str(job.size)], job.result)


def run(command: Command, timeout: float) -> Sample:
    # GNU time reads the peak, because a child of this process would inherit Python's own as its floor.
    start = time.perf_counter()
    process = subprocess.Popen(
        ['time', '--format=%M', *command.words], env=ENVIRONMENT, text=True, start_new_session=True,
        stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    try:
        streams = process.communicate(timeout=timeout)
    except subprocess.TimeoutExpired:
        raise Failure(f'over {timeout:g} s') from None
    finally:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()
    seconds = time.perf_counter() - start
    found = re.search(command.pattern, streams[0], re.MULTILINE)
    if process.returncode or not found or int(found[1]) != command.result:
        raise Failure(f'expected {command.result}, got {"".join(streams)[:300]!r}')
    return Sample(seconds, int(streams[1].split()[-1]) * 1024 / 1e6)
