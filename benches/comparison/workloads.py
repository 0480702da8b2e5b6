"""What is measured: each workload's sizes, its right results, and the peers that run it."""
from dataclasses import dataclass


@dataclass(frozen=True)
class Job:
    size: int
    result: int


@dataclass(frozen=True)
class Workload:
    name: str
    job: Job
    # Peers that are many times slower than another one are left out.
    peers: tuple[str, ...] = ()
    # A job of about ten times the work, and how many times it is.
    larger: tuple[Job, float] | None = None
    # A variant is timed against this workload, not against peers.
    base: str | None = None
    # The binary and its options, where they are not just the name.
    command: tuple[str, ...] = ()
    # Runs only when it is named.
    optional: bool = False
    # 'core', 'tables', or the folder in benches/naive.
    group: str = 'core'

    @property
    def rewrites(self) -> bool:
        return self.name.startswith('rw_')

    @property
    def is_naive(self) -> bool:
        return self.group in ('tuned', 'held_out')

    @property
    def checks_repeats(self) -> bool:
        return self.is_naive or 'distinct' in self.command


PROLOGS: tuple[str, ...] = ('gprolog', 'swi')
# Ratios of work: by the square (nrev, primes), the cube (gamma) or the fifth power (peano) of the size, or else by
# the calls (tak), partial placements (queens), candidates (permsort, setunify), states (blocks) or rounds (the rest).
CORE: list[Workload] = [
    Workload('nrev', Job(10000, 166716670000), (*PROLOGS, 'maude', 'ghc'), (Job(31623, 5271074484500), 10.0)),
    Workload('tak', Job(10, 11), ('gprolog', 'ghc'), (Job(11, 22), 6.4)),
    Workload('primes', Job(8000, 81799), ('ghc',), (Job(25300, 290879), 10.0)),
    Workload('queens', Job(12, 14200), (*PROLOGS, 'ghc'), (Job(13, 73712), 5.5)),
    Workload('permsort', Job(22, 1), ('gprolog', 'ghc'), (Job(25, 1), 9.1)),
    Workload('zebra', Job(1000, 1000), PROLOGS, (Job(10000, 10000), 10.0)),
    Workload('setunify', Job(9, 834120), PROLOGS, (Job(10, 5103000), 5.0)),
    Workload('blocks', Job(8, 695417), ('swi', 'maude'), (Job(9, 8145730), 11.7)),
    Workload('gamma', Job(100, 74407), ('swi',), (Job(215, 344022), 9.9)),
    Workload('interpreter', Job(10000, 849666), PROLOGS, (Job(80000, 8419731), 9.9)),
    Workload('parser', Job(3000, 14656050), PROLOGS, (Job(30000, 146560500), 10.0)),
    Workload('peano', Job(60, 25), PROLOGS, (Job(95, 48), 10.0)),
    Workload('setunify_distinct', Job(9, 834120), base='setunify', command=('setunify', 'distinct')),
    Workload('queens_declared', Job(12, 14200), base='queens'),
    Workload('blocks9', Job(9, 8145730), base='blocks', command=('blocks',), optional=True),
]
# Work is in answers (closure, cousins) or calls (knapsack).
TABLES: list[Workload] = [
    Workload('closure', Job(1500, 2211002), ('swi', 'ascent'), (Job(4743, 22045473), 10.0), group='tables'),
    Workload('cousins', Job(600, 342243), ('swi', 'ascent'), (Job(1900, 3481968), 10.2), group='tables'),
    Workload('knapsack', Job(400, 4409), ('swi',), (Job(1265, 13909), 10.0), group='tables'),
]
TUNED: list[Workload] = [Workload(name, Job(size, result), peers, group='tuned') for name, size, result, peers in [
    ('mergesort', 1000000, 858703, (*PROLOGS, 'ghc')),
    ('isort', 6000, 405777, (*PROLOGS, 'ghc')),
    ('qsort', 200000, 712084, (*PROLOGS, 'ghc')),
    ('sendmore', 11, 46669, (*PROLOGS, 'ghc')),
    ('query', 3000, 54603, PROLOGS),
    ('philosophers', 11, 177147, ('maude', 'rust')),
    ('kanban', 4, 454475, ('swi', 'maude', 'rust')),
    ('deriv', 200, 15793400, (*PROLOGS, 'ghc')),
    ('avl', 100000, 204690, (*PROLOGS, 'ghc')),
    ('knights', 5, 304, ('gprolog', 'ghc')),
    ('folds', 10000, 1993693269, (*PROLOGS, 'ghc')),
    ('infer', 20000, 200000, PROLOGS),
    ('treesort', 200000, 712084, (*PROLOGS, 'ghc')),
    ('orders', 15000, 34475261, (*PROLOGS, 'ghc')),
    ('flights', 14, 408, PROLOGS),
    ('rw_bubble', 1000, 332798, (*PROLOGS, 'maude', 'ghc')),
    ('rw_quick', 8000, 513105, (*PROLOGS, 'ghc')),
    ('rw_sieve', 1500, 165040, (*PROLOGS, 'ghc')),
    ('rw_hanoi', 20, 912093, (*PROLOGS, 'ghc')),
    ('rw_fib', 30, 4460840, (*PROLOGS, 'ghc')),
    ('rw_tak', 8, 9, (*PROLOGS, 'maude', 'ghc')),
    ('rw_gcd', 300, 336784, (*PROLOGS, 'ghc')),
]]
HELD_OUT: list[Workload] = [Workload(name, Job(size, result), peers, group='held_out') for name, size, result, peers in [
    ('pool', 6, 226338, ('swi', 'maude', 'rust')),
    ('rw_merge', 25000, 223886, (*PROLOGS, 'ghc')),
    ('rw_eval', 18, 3, (*PROLOGS, 'ghc')),
    ('rw_collatz', 10000, 849666, (*PROLOGS, 'ghc')),
    ('poly', 60, 781900, (*PROLOGS, 'ghc')),
    ('tautology', 12, 1, (*PROLOGS, 'ghc')),
    ('crypt', 50, 8557, (*PROLOGS, 'ghc')),
    ('heapsort', 100000, 274101, (*PROLOGS, 'ghc')),
    ('magic', 20, 608, (*PROLOGS, 'ghc')),
    ('ballots', 10000, 8189089, (*PROLOGS, 'ghc')),
    ('teams', 8, 52792, PROLOGS),
]]
WORKLOADS: dict[str, Workload] = {workload.name: workload for workload in [*CORE, *TABLES, *TUNED, *HELD_OUT]}
GROUPS: tuple[str, ...] = ('core', 'tables', 'tuned', 'held_out')
