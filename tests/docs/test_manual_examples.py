"""Each page's examples run in order, in a folder of their own.

- A `json`, `csv` or `toml` block is saved under the file name that ends the paragraph before it.
- `python` blocks run, and `pycon` blocks must print what they show.
- In `sh` and `console` blocks, the lines that start with `greenfront` run, and `cd` holds until
  the next Python block; `make`, `pip` and the like do not run. The status must be 0, or as a
  comment `# exit status N` says. A `console` block must print what it shows, but for times and for
  the figures of a search of a second or more.
- Time limits are taken out, so that no example depends on the machine's speed.
- A grid of streets stands in for the map of Liechtenstein.
- A block that names a server does not run.
"""

import doctest
import os
import re
import shlex
import shutil
import sys
from pathlib import Path

import pytest

import greenfront as gf
from support.manual_pages import PAGES, ROOT, blocks_of, name_of
from support.osrm import programs_or_skip
from support.river_town import write_grid

ITERATIONS = 4000  # in place of any search by the clock
MOST_GENERATED = 4  # customers, which keeps the exact method quick

FIRM, MAP = "instances/firm", "liechtenstein.osm.pbf"
READERS_OWN = shutil.ignore_patterns("*.pbf", "*.json", "*.html")

SERVER = re.compile(r"://|scheduler")
FILE_NAME = re.compile(r"`([\w/-]+\.(?:json|csv|toml))`[.:]?$")
TIMING = re.compile(r"^Searching for .*\n| \([\d.]+ s(, [\d,]+ iterations?)?\)", re.MULTILINE)
LONG_SEARCH = re.compile(r"^Found .* \([1-9][\d.]* s", re.MULTILINE)


@pytest.fixture(scope="module")
def readers_files(tmp_path_factory):
    """What pages take for granted: some of a clone's instances, and stand-ins for the reader's."""
    folder = tmp_path_factory.mktemp("reader")
    (folder / "instances").mkdir()
    for name in ("demo.json", "small-01.json"):
        shutil.copy(ROOT / "instances" / name, folder / "instances")
    demo, small = (gf.read(file) for file in sorted(folder.glob("instances/*")))
    for place in (folder, shutil.copytree(ROOT / FIRM, folder / FIRM, ignore=READERS_OWN)):
        write_grid(place / MAP, south=47.05, west=9.48, rows=22, columns=12)
    gf.solve(demo, iterations=ITERATIONS, max_plans=5).write(folder / "result.json")
    for name in ("monday.json", "tuesday.json", "hard.xlsx"):
        small.write(folder / name)
    return folder


@pytest.fixture
def run_page(cli, readers_files, monkeypatch):
    shutil.copytree(readers_files, Path.cwd(), dirs_exist_ok=True)
    monkeypatch.setenv("GREENFRONT_CACHE", str(readers_files.parent / "readers-cache"))
    monkeypatch.setattr(gf, "solve", by_iterations(gf.solve))
    monkeypatch.setattr(gf, "solve_many", by_iterations(gf.solve_many))

    def terminal(*words):
        with monkeypatch.context() as patch:
            patch.setattr(sys, "stderr", sys.stdout)
            return cli(*words)

    def run(page):
        names, top = {}, Path.cwd()
        if any(MAP in block.text for block in blocks_of(page) if block.language == "sh"):
            programs_or_skip()
        if "import greenfront" not in page.read_text("utf-8"):  # it goes on from the README
            names["instance"] = gf.read("instances/demo.json")
            names["result"] = gf.read_result("result.json")
        for block in blocks_of(page):
            if SERVER.search(block.text):
                continue
            if block.language in ("python", "pycon"):
                os.chdir(top)
            if block.language in ("json", "csv", "toml"):
                save(block)
            elif block.language == "python":
                exec(compile("\n" * block.line + block.text, page, "exec"), names)
            elif block.language == "pycon":
                run_session(block, page, names)
            elif block.language in ("sh", "console"):
                run_commands(block, terminal)
            else:
                assert block.language in ("text", "math"), f"line {block.line}: unknown language"

    yield run
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")


def by_iterations(solve):
    def shortened(instance, **options):
        if options.get("method", "tuned") == "tuned":
            options = {"iterations": ITERATIONS, **options}
        return solve(instance, **options | {"time_limit": None})

    return shortened


def save(block):
    if named := FILE_NAME.search(block.lead):
        Path(named[1]).parent.mkdir(exist_ok=True)
        Path(named[1]).write_text(block.text, "utf-8")


def run_session(block, page, names):
    session = doctest.DocTestParser().get_doctest(block.text, {}, page.name, str(page), block.line)
    session.globs = names
    report = []
    outcome = doctest.DocTestRunner(verbose=False).run(
        session, out=report.append, clear_globs=False
    )
    assert outcome.attempted
    assert not outcome.failed, "".join(report)


def run_commands(block, terminal):
    text = block.text.replace("\\\n", "")
    is_console = block.language == "console"
    for entry in re.split(r"(?m)^\$ ", text) if is_console else text.splitlines():
        line, _, shown = entry.partition("\n")
        if line.startswith("cd instances/"):
            os.chdir(line.split()[1])
        if not line.startswith("greenfront "):
            continue
        run = terminal(*shortened(expanded(line)[1:]))
        status = re.search(r"# exit status (\d+)", line)
        assert run.status == (int(status[1]) if status else 0), f"{line}\n{run.out}"
        if is_console:
            essence = layout if LONG_SEARCH.search(shown) else untimed
            assert essence(run.out) == essence(shown), line


def expanded(line):
    words = []
    for word in shlex.split(line, comments=True):
        words += sorted(map(str, Path().glob(word))) if "*" in word else [word]
    return words


def shortened(words):
    """The last of a repeated option counts."""
    if words[0] == "generate":
        return [*words, "--customers", MOST_GENERATED]
    if words[0] not in ("solve", "demo", "batch"):
        return words
    if "--time-limit" in words:
        at = words.index("--time-limit")
        words = words[:at] + words[at + 2 :]
    return words if "--method" in words else [*words, "--iterations", ITERATIONS]


def untimed(output):
    return TIMING.sub("", output).strip()


def layout(output):
    """The kinds of line without their figures, which after a long search depend on the clock."""
    lines = re.sub(r"\d[\d,.]*", "0", untimed(output)).splitlines()
    return list(dict.fromkeys(" ".join(line.split()) for line in lines))


@pytest.mark.parametrize("page", PAGES, ids=name_of)
def test_the_examples_run_as_shown(run_page, page):
    run_page(page)


@pytest.mark.parametrize(
    "example",
    [
        "```sh\ngreenfront check absent.json\n```",
        "```console\n$ greenfront check monday.json\nSomething else\n```",
        "```pycon\n>>> 1 + 1\n3\n```",
        "```python\nassert not result.plans\n```",
        "1. In a list:\n\n   ```sh\n   greenfront check absent.json\n   ```",
        "```bash\ngreenfront demo\n```",
    ],
)
def test_a_wrong_example_is_caught(run_page, tmp_path, example):
    (tmp_path / "wrong.md").write_text(example)
    with pytest.raises(AssertionError):
        run_page(tmp_path / "wrong.md")
