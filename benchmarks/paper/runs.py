"""Single runs, each checked, and the log that lets the experiments resume."""

import hashlib
import json
import sys
import time
from collections.abc import Collection, Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

import greenfront as gf
from benchmarks.scores import Point
from greenfront.io.instance_json import encode_instance

Options = Mapping[str, Any]  # keywords of `gf.solve`


@dataclass(frozen=True)
class Measurement:
    status: str  # a result's, or "refused"
    seconds: float
    cpu_seconds: float  # less than the wall time where other work shares the core
    points: list[Point] = field(default_factory=list)

    def least(self, objective: int) -> float | None:
        """Of CO2 (0) or cost (1)."""
        return min((point[objective] for point in self.points), default=None)


class InvalidPlanError(Exception):
    pass


def measure(instance: gf.Instance, options: Options) -> Measurement:
    started, cpu_started = time.perf_counter(), time.process_time()

    def times() -> tuple[float, float]:
        return time.perf_counter() - started, time.process_time() - cpu_started

    try:
        result = gf.solve(instance, threads=1, **options)
    except gf.InputError as error:
        if options["method"] != "exact" or "too many for the method" not in str(error):
            raise
        return Measurement("refused", *times())
    taken = times()
    for plan in result.plans:
        if broken := gf.check(instance, plan):
            raise InvalidPlanError(f"{instance.name}, {dict(options)}: {broken[0]}")
    return Measurement(result.status, *taken, [(plan.co2_g, plan.cost) for plan in result.plans])


class Log:
    """One JSON object a line. Of two for the same run, the later one counts."""

    def __init__(self, path: Path, redo: Collection[str] = ()) -> None:
        self._path = path
        self._known: dict[str, Measurement] = {}
        for line in path.read_text().splitlines() if path.exists() else []:
            try:
                row = json.loads(line)
            except json.JSONDecodeError:  # cut off when an earlier command was killed
                continue
            if row["run"]["method"] not in redo:
                points = [(co2_g, cost) for co2_g, cost in row["points"]]
                self._known[_key(row["run"])] = Measurement(
                    row["status"], row["seconds"], row["cpu_seconds"], points
                )

    def run(self, instance: gf.Instance, options: Options) -> Measurement:
        """The logged measurement, or else a new one."""
        # By content, so that runs on an instance of an earlier recipe are not taken for it.
        digest = hashlib.sha256(b"".join(encode_instance(instance))).hexdigest()[:12]
        run = {"instance": instance.name, "digest": digest, **options}
        if _key(run) not in self._known:
            found = self._known[_key(run)] = measure(instance, options)
            with self._path.open("a") as log:
                # Starting with the line break keeps a row apart from one that was cut off.
                log.write("\n" + json.dumps({"run": run, **asdict(found)}))
            told = f"{found.status}, {len(found.points)} plans, {found.seconds:.2f} s"
            print(f"{instance.name} {dict(options)}: {told}", file=sys.stderr)
        return self._known[_key(run)]


def _key(run: Options) -> str:
    return json.dumps(run, sort_keys=True)
