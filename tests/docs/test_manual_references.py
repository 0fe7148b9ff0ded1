"""What the manual points to exists, and what users can call is in the manual."""

import inspect
import re

import pytest

import greenfront as gf
from greenfront.cli.arguments import build_parser
from support.manual_pages import PAGES, ROOT, name_of, prose_of

DOCS = ROOT / "docs" / "reference"
FLAG = re.compile(r"(?<![\w-])--[a-z][a-z0-9-]*")

each_page = pytest.mark.parametrize("page", PAGES, ids=name_of)


def links_of(page):
    """The file and the anchor of each relative link."""
    for target in re.findall(r"\]\(([^)\s]+)\)", prose_of(page)):
        if "://" not in target:
            path, _, anchor = target.partition("#")
            yield (page.parent / path).resolve() if path else page, anchor


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_every_link_leads_somewhere(page):
    for file, anchor in links_of(page):
        assert file.exists()
        assert not anchor or anchor in anchors_of(file), f"{file.name}#{anchor}"


@each_page
def test_every_source_file_named_exists(page):
    paths = re.findall(r"`((?:cpp|bindings|python|tests|benchmarks)/[\w./-]*)`", prose_of(page))
    assert [path for path in paths if not (ROOT / path).exists()] == []


def test_the_readme_lists_every_page():
    readme, *others = PAGES
    assert set(others) <= {file for file, _ in links_of(readme)}


def test_the_command_line_page_has_every_command_and_flag_and_no_other():
    text = prose_of(DOCS / "command-line.md")
    parser = build_parser()
    (commands,) = (action.choices for action in parser._actions if action.dest == "command")
    assert set(commands) == set(re.findall(r"^\| \[`(\w+)[ `]", text, re.MULTILINE))
    actions = [action for one in (parser, *commands.values()) for action in one._actions]
    flags = {flag for action in actions for flag in action.option_strings} - {"-h"}
    assert set(FLAG.findall(text)) == flags


def test_the_python_page_has_every_public_name():
    assert set(gf.__all__) <= set(re.findall(r"`(\w+)[`(]", prose_of(DOCS / "python.md")))


@pytest.mark.parametrize("function", [gf.read, gf.solve, gf.evaluate, gf.generate, gf.Result.pick])
def test_the_api_reference_describes_every_keyword(function):
    parameters = inspect.signature(function).parameters.values()
    keywords = {each.name for each in parameters if each.kind == each.KEYWORD_ONLY}
    assert keywords <= set(re.findall(r"(\w+)[`:]", function.__doc__))
