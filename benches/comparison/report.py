"""Prints the measurements as Markdown tables."""
import statistics
from dataclasses import dataclass

from .systems import LOGIC, STRATEGIES, Sample
from .workloads import Workload

# The median of each system. A system that failed is there as None.
Samples = dict[str, Sample | None]
Results = dict[str, Samples]

TITLES: dict[str, str] = {
    'fair': 'Fair', 'depth': 'DepthFirst', 'gprolog': 'GNU Prolog', 'swi': 'SWI-Prolog', 'maude': 'Maude', 'ghc': 'GHC',
    'rust': 'Rust', 'ascent': 'Ascent',
}
GROUP_TITLES: dict[str, str] = {
    'core': 'Core workloads', 'tables': 'Tables',
    'tuned': 'Naive programs used in tuning', 'held_out': 'Naive programs held out of tuning',
}
# What Fair is compared with: the fastest of each of these.
RIVALS: dict[str, tuple[str, ...]] = {
    'fastest logic system': LOGIC, 'GHC': ('ghc',), 'Rust': ('rust',), 'Ascent': ('ascent',), 'DepthFirst': ('depth',),
}


@dataclass(frozen=True)
class Ratio:
    value: float
    # A run that was stopped counts with its time limit.
    lower_bound: bool


def table(title: str, header: list[str], rows: list[list[str]]) -> None:
    if rows:
        print(f'### {title}\n')
        for row in [header, ['---', *['--:'] * (len(header) - 1)], *rows]:
            print('|', ' | '.join(row), '|')
        print()


def cell(value: Ratio | None) -> str:
    return '' if value is None else f'{"> " if value.lower_bound else ""}{value.value:.2f}'


def fastest(samples: Samples, systems: tuple[str, ...]) -> Sample | None:
    return min(filter(None, map(samples.get, systems)), key=lambda sample: sample.seconds, default=None)


def ratio(sample: Sample | None, other: Sample | None, field: str = 'seconds') -> Ratio | None:
    if not sample or not other or other.unfinished or sample.unfinished and field != 'seconds':
        return None
    return Ratio(getattr(sample, field) / getattr(other, field), sample.unfinished)


def mean(column: list[Ratio | None]) -> Ratio | None:
    known = list(filter(None, column))
    return Ratio(statistics.geometric_mean(r.value for r in known), any(r.lower_bound for r in known)) if known else None


def figures(title: str, workloads: list[Workload], results: Results, field: str, digits: int) -> None:
    def shown(samples: Samples, system: str) -> str:
        if system not in samples:
            return ''
        sample = samples[system]
        if not sample:
            return 'failed'
        return f'over {sample.seconds:g} s' if sample.unfinished else f'{getattr(sample, field):.{digits}f}'

    systems = [system for system in TITLES if any(system in results[w.name] for w in workloads)]
    table(title, ['workload', 'size', 'check for repeats', *(TITLES[system] for system in systems)],
          [[w.name, str(w.job.size), 'on' if w.checks_repeats else 'off', *(shown(results[w.name], s) for s in systems)]
           for w in workloads])


def ratios(title: str, rows: dict[str, list[Workload]], results: Results) -> None:
    """A row has the geometric mean over those of its workloads that have the ratio."""
    def over(workloads: list[Workload], systems: tuple[str, ...]) -> Ratio | None:
        return mean([ratio(results[w.name]['fair'], fastest(results[w.name], systems)) for w in workloads])

    rivals = {name: systems for name, systems in RIVALS.items() if any(over(row, systems) for row in rows.values())}
    table(title, ['workload', *(f'Fair / {name}' for name in rivals)],
          [[label, *(cell(over(row, systems)) for systems in rivals.values())] for label, row in rows.items() if row])


def means(workloads: list[Workload]) -> dict[str, list[Workload]]:
    return {'geometric mean': workloads, 'geometric mean of the rewrite systems': [w for w in workloads if w.rewrites]}


def multiples(samples: Samples, base: Samples) -> list[str]:
    return [cell(ratio(samples[s], base[s], field)) for field in ('seconds', 'megabytes') for s in STRATEGIES]


def report_group(title: str, workloads: list[Workload], results: Results) -> None:
    compared = [workload for workload in workloads if not workload.base]
    figures(f'{title}: seconds', workloads, results, 'seconds', 3)
    ratios(f'{title}: ratios of times (under 1 is faster)', {w.name: [w] for w in compared} | means(compared), results)
    figures(f'{title}: peak memory in MB', workloads, results, 'megabytes', 0)


def report(workloads: list[Workload], results: Results, larger: Results) -> None:
    for group, title in GROUP_TITLES.items():
        report_group(title, [workload for workload in workloads if workload.group == group], results)
    naive = [workload for workload in workloads if workload.is_naive]
    if len({workload.group for workload in naive}) > 1:
        ratios('All naive programs: ratios of times', means(naive), results)
    measures = [f'{measure}, {TITLES[strategy]}' for measure in ('time', 'memory') for strategy in STRATEGIES]
    table('Variants, as multiples of their base', ['variant', 'base', *measures],
          [[w.name, w.base, *multiples(results[w.name], results[w.base])] for w in workloads if w.base])
    table('Growth, as multiples of the standard size', ['workload', 'size', 'work', *measures],
          [[w.name, str(w.larger[0].size), f'{w.larger[1]:.1f}', *multiples(larger[w.name], results[w.name])]
           for w in workloads if w.larger and w.name in larger])
