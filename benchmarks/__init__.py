"""greenfront and PyVRP side by side: `python -m benchmarks --help`."""
