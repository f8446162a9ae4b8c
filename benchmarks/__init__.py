"""Side-by-side benchmarks of pybiddy and its peers: see docs/performance.md."""
