"""Figures 4 and 5, side by side."""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

from benchmarks.paper.experiments import Curves
from benchmarks.paper.tables import END_NAMES

# Each parameter's caption, and the value that the paper chose.
PANELS = {
    "patience": ("Figure 4: iterations without improvement", 110),
    "tabu_size": ("Figure 5: length of the tabu list", 25),
}


def draw(curves: Curves, path: Path) -> None:
    figure = Figure(figsize=(8, 3), layout="constrained")
    panels = figure.subplots(1, len(PANELS), sharey=True, squeeze=False)[0]
    for axes, (parameter, (caption, chosen)) in zip(panels, PANELS.items(), strict=True):
        curve = curves[parameter]
        for end, name in enumerate(END_NAMES):
            gaps = [point[end] for point in curve.values()]
            axes.plot(list(curve), gaps, marker="os"[end], label=f"least {name}")
        axes.axvline(chosen, color="grey", linestyle=":", label="the paper's choice")
        axes.set_xticks(list(curve))
        axes.set_xlabel(caption)
    panels[0].set_ylim(bottom=0)
    panels[0].set_ylabel("mean gap to the best found (%)")
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)
    # Text stays text, and the same curves give the same bytes.
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "greenfront"}):
        figure.savefig(path, metadata={"Date": None})
