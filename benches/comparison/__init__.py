"""The parts of `benches/compare`: what it runs, on which systems, and how it reports."""
