"""Builds each system's programs, and gives the command that runs one."""
import functools
import json
import subprocess
import sys
from pathlib import Path

from .systems import BENCHES, Command
from .workloads import Job, Workload

PEERS: Path = BENCHES / 'peers'
NAIVE: Path = BENCHES / 'naive'
COMMON: Path = NAIVE / 'common'
# Kept between runs, because GHC takes seconds over each program.
BUILT: Path = BENCHES.parent / 'target/comparison'
SWI: tuple[str, ...] = ('swipl', '-O', '--stack-limit=8g', '--table-space=8g')
MAUDE_RESULT: str = r'^result \w+: (\d+)$'
MAUDE_STATES: str = r'^states: (\d+) '
MAUDE_QUERIES: dict[str, tuple[str, str]] = {
    'nrev': ('red in FUNCTIONS : weigh(rev(range(1, %d)), 1, 0) .', MAUDE_RESULT),
    'blocks': ('search in BLOCKS : table(%d) =>* none .', MAUDE_STATES),
}


def binary_of(workload: Workload) -> str:
    return workload.command[0] if workload.command else workload.name


def rust_sources(workloads: list[Workload], peers: set[str]) -> dict[str, Path]:
    """The source of each binary that Cargo has to build."""
    sources: dict[str, Path] = {}
    for workload in workloads:
        folder = NAIVE / workload.group if workload.is_naive else BENCHES / 'workloads/src/bin'
        twins = [f'{workload.name}_rust'] if 'rust' in peers.intersection(workload.peers) else []
        sources |= {name: folder / f'{name}.rs' for name in [binary_of(workload), *twins]}
    return sources


def crate_on(checkout: Path, sources: dict[str, Path]) -> Path:
    """A crate of this checkout's programs that depends on another checkout's acrwl."""
    crate = BUILT / 'elsewhere'
    crate.mkdir(parents=True, exist_ok=True)
    binaries = ''.join(f'[[bin]]\nname = "{name}"\npath = "{source}"\n' for name, source in sources.items())
    (crate / 'Cargo.toml').write_text(
        f'[workspace]\n[package]\nname = "acrwl-workloads"\nedition = "2024"\n[dependencies]\nacrwl.path = "{checkout}"\n'
        f'[lib]\npath = "{BENCHES}/workloads/src/lib.rs"\n{binaries}')
    (crate / 'Cargo.lock').write_bytes((checkout / 'Cargo.lock').read_bytes())
    return crate


def build_rust(workloads: list[Workload], peers: set[str], checkout: Path | None) -> dict[str, Path]:
    sources = rust_sources(workloads, peers)
    targets = [f'--bin={name}' for name in sources]
    cargo = ['cargo', 'build', '--release', '--workspace', '--message-format=json-render-diagnostics', *targets]
    crate = crate_on(checkout.resolve(), sources) if checkout else BENCHES.parent
    done = subprocess.run(cargo, cwd=crate, stdout=subprocess.PIPE, text=True)
    if done.returncode:
        sys.exit('The workloads do not build.')
    messages = [json.loads(line) for line in done.stdout.splitlines()]
    return {message['target']['name']: Path(message['executable']) for message in messages if message.get('executable')}


def our_command(binaries: dict[str, Path], workload: Workload, strategy: str, job: Job) -> Command:
    return Command([binaries[binary_of(workload)], strategy, str(job.size), *workload.command[1:]], job.result)


@functools.cache
def compiled(peer: str, *sources: Path) -> Path:
    """The native program of GNU Prolog or GHC, named after the first source."""
    folder = BUILT / peer / sources[0].stem
    folder.mkdir(parents=True, exist_ok=True)
    binary = folder / 'main'
    compilers: dict[str, list[str | Path]] = {
        'gprolog': ['gplc', '--no-top-level'], 'ghc': ['ghc', '-v0', '-O2', '-outputdir', folder],
    }
    # gplc looks for included files in the working folder.
    subprocess.run([*compilers[peer], '-o', binary, *sources], cwd=sources[-1].parent, check=True, stdout=sys.stderr)
    return binary


@functools.cache
def ascent_program() -> Path:
    """It has a crate of its own, so that the workspace does not depend on Ascent."""
    crate = BUILT / 'ascent'
    crate.mkdir(parents=True, exist_ok=True)
    (crate / 'Cargo.toml').write_text(
        '[workspace]\n[package]\nname = "datalog"\nedition = "2024"\n[dependencies]\n'
        f'ascent = {{ version = "0.8", default-features = false }}\n[[bin]]\nname = "datalog"\npath = "{PEERS}/datalog.rs"\n')
    subprocess.run(['cargo', 'build', '--release', '--target-dir=target'], cwd=crate, check=True)
    return crate / 'target/release/datalog'


def maude_command(workload: Workload, modules: list[Path], query: str, pattern: str) -> Command:
    BUILT.mkdir(parents=True, exist_ok=True)
    script = BUILT / f'{workload.name}.maude'
    script.write_text(query % workload.job.size + '\nquit\n')
    return Command(['maude', '-no-banner', '-no-advise', *modules, script], workload.job.result, pattern)


def core_command(peer: str, workload: Workload) -> Command:
    """The core workloads share one program for each peer, which takes the name and the size."""
    arguments = [workload.name, str(workload.job.size)]
    if peer == 'maude':
        return maude_command(workload, [PEERS / 'workloads.maude'], *MAUDE_QUERIES[workload.name])
    if peer == 'ascent':
        return Command([ascent_program(), *arguments], workload.job.result)
    if peer == 'swi':
        own = PEERS / f'swi_{"tables" if workload.group == "tables" else workload.name}.pl'
        return Command([*SWI, own if own.exists() else PEERS / 'swi.pl', *arguments], workload.job.result)
    source = PEERS / {'gprolog': 'gnu.pl', 'ghc': 'Workloads.hs'}[peer]
    return Command([compiled(peer, source), *arguments], workload.job.result)


def twin_command(peer: str, workload: Workload, binaries: dict[str, Path]) -> Command:
    """A naive program has its twins beside it, and they take the size."""
    stem = NAIVE / workload.group / workload.name
    words: list[str | Path]
    match peer:
        case 'maude' if workload.rewrites:
            return maude_command(workload, [COMMON / 'peano.maude', stem.with_suffix('.maude')], 'red run(%d) .', MAUDE_RESULT)
        case 'maude':
            return maude_command(workload, [stem.with_suffix('.maude')], 'search start(%d) =>* none .', MAUDE_STATES)
        case 'swi':
            words = [*SWI, COMMON / 'swi.pl', stem.with_suffix('.pl'), '--']
        case 'gprolog':
            words = [compiled(peer, stem.with_suffix('.pl'), COMMON / 'gnu.pl')]
        case 'ghc':
            words = [compiled(peer, stem.with_suffix('.hs'), COMMON / 'Common.hs')]
        case 'rust':
            words = [binaries[f'{workload.name}_rust']]
        case _:
            raise ValueError(f'no system {peer}')
    return Command([*words, str(workload.job.size)], workload.job.result)


def peer_command(peer: str, workload: Workload, binaries: dict[str, Path]) -> Command:
    return twin_command(peer, workload, binaries) if workload.is_naive else core_command(peer, workload)
