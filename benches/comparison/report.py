"""Prints the measurements as Markdown tables."""
import statistics

from .systems import STRATEGIES, Sample
from .workloads import Workload

# For each workload, the median of each system. A system that failed is there as None.
Results = dict[str, dict[str, Sample | None]]

TITLES: dict[str, str] = {
    'depth': 'DepthFirst', 'fair': 'Fair', 'gprolog': 'GNU Prolog', 'swi': 'SWI-Prolog', 'maude': 'Maude', 'ghc': 'GHC',
}
LOGIC: tuple[str, ...] = ('gprolog', 'swi', 'maude')


def table(title: str, header: list[str], rows: list[list[str]]) -> None:
    if rows:
        print(f'### {title}\n')
        for row in [header, ['---', *['--:'] * (len(header) - 1)], *rows]:
            print('|', ' | '.join(row), '|')
        print()


def cell(value: float | None) -> str:
    return '' if value is None else f'{value:.2f}'


def fastest(samples: dict[str, Sample | None], systems: tuple[str, ...]) -> Sample | None:
    return min(filter(None, map(samples.get, systems)), key=lambda sample: sample.seconds, default=None)


def ratio(sample: Sample | None, other: Sample | None, field: str = 'seconds') -> float | None:
    return getattr(sample, field) / getattr(other, field) if sample and other else None


def figures(title: str, workloads: list[Workload], results: Results, field: str, digits: int) -> None:
    def shown(samples: dict[str, Sample | None], system: str) -> str:
        if system not in samples:
            return ''
        return f'{getattr(samples[system], field):.{digits}f}' if samples[system] else 'failed'

    systems = [system for system in TITLES if any(system in samples for samples in results.values())]
    table(title, ['workload', 'size', *(TITLES[system] for system in systems)],
          [[w.name, str(w.job.size), *(shown(results[w.name], system) for system in systems)] for w in workloads])


def ratios(workloads: list[Workload], results: Results) -> None:
    names = [workload.name for workload in workloads if not workload.base]
    pairs = {
        'DepthFirst / fastest logic system': ('depth', LOGIC), 'Fair / fastest logic system': ('fair', LOGIC),
        'DepthFirst / GHC': ('depth', ('ghc',)), 'Fair / DepthFirst': ('fair', ('depth',)),
    }
    columns = {
        title: [ratio(results[name][ours], fastest(results[name], others)) for name in names]
        for title, (ours, others) in pairs.items()
    }
    columns = {title: column for title, column in columns.items() if any(column)}
    rows = [[name, *(cell(column[i]) for column in columns.values())] for i, name in enumerate(names)]
    means = [cell(statistics.geometric_mean(filter(None, column))) for column in columns.values()]
    table('Ratios of times (under 1 is faster)', ['workload', *columns], [*rows, ['geometric mean', *means]])


def multiples(samples: dict[str, Sample | None], base: dict[str, Sample | None]) -> list[str]:
    return [cell(ratio(samples[s], base[s], field)) for field in ('seconds', 'megabytes') for s in STRATEGIES]


def report(workloads: list[Workload], results: Results, larger: Results) -> None:
    figures('Seconds', workloads, results, 'seconds', 3)
    ratios(workloads, results)
    figures('Peak memory in MB', workloads, results, 'megabytes', 0)
    measures = [f'{measure}, {TITLES[strategy]}' for measure in ('time', 'memory') for strategy in STRATEGIES]
    table('Variants, as multiples of their base', ['variant', 'base', *measures],
          [[w.name, w.base, *multiples(results[w.name], results[w.base])] for w in workloads if w.base])
    table('Growth, as multiples of the standard size', ['workload', 'size', 'work', *measures],
          [[w.name, str(w.larger[0].size), f'{w.larger[1]:.1f}', *multiples(larger[w.name], results[w.name])]
           for w in workloads if w.larger and w.name in larger])
