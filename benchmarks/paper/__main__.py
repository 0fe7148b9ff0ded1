"""Redo the paper's Tables 5, 6 and 7 and Figures 4 and 5, with the default method beside them.

Runs go one at a time, on one thread, and every plan is checked. The exit status is 1 if a plan
breaks a rule, or if the default method is behind another at an end of a front.
"""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

import greenfront as gf
from benchmarks.paper import figures, tables
from benchmarks.paper.experiments import compare, sweep
from benchmarks.paper.instances import large_instances, small_instances
from benchmarks.paper.runs import InvalidPlanError, Log


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parse(arguments)
    try:
        instances = large_instances(options.cordeau)
        log = Log(options.log, options.redo)
        small = compare(log, small_instances(), options.milp_seconds, tuned_seconds=None)
        large = compare(log, instances, options.milp_seconds, options.seconds)
        curves = sweep(log, large)
    except KeyboardInterrupt:
        return 130
    except (gf.InputError, InvalidPlanError) as error:
        print(error, file=sys.stderr)
        return 2 if isinstance(error, gf.InputError) else 1
    page = tables.page(small, large, curves, options.milp_seconds, options.seconds)
    (options.out / "results.md").write_text(page, encoding="utf-8")
    figures.draw(curves, options.out / "figures.svg")
    misses = list(tables.misses([*small, *large]))
    print(f"Wrote results.md and figures.svg in {options.out}", *misses, sep="\n")
    return 1 if misses else 0


def _parse(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.paper", description=__doc__)
    add = parser.add_argument
    add("cordeau", type=Path, help="the folder of Cordeau's p01 to p23 and pr02 to pr10")
    add("--seconds", type=float, default=5.0, help="of the default method on a large instance (5)")
    add("--milp-seconds", type=float, default=4.0, help="of the MILP, for each end (4)")
    add(
        "--log",
        type=Path,
        default=Path("paper.jsonl"),
        help="append each run to this file, and skip those already in it (paper.jsonl)",
    )
    add(
        "--redo",
        nargs="+",
        default=[],
        choices=["nearest", "paper", "exact", "tuned"],
        help="run these methods again, whatever the log holds",
    )
    add("--out", type=Path, default=Path(__file__).parent, help="for tables and figures")
    options = parser.parse_args(arguments)
    if not (options.seconds > 0 and options.milp_seconds > 0):
        parser.error("limits must be above 0")
    for folder in (options.cordeau, options.log.parent, options.out):
        if not folder.is_dir():
            parser.error(f"there is no folder {folder}")
    return options


if __name__ == "__main__":
    sys.exit(main())
