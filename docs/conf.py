"""Sphinx's settings for `make docs`. The pages are Markdown that also reads well as it stands.

The README is the home page, and its table of pages gives the site's menu.
"""

import re
import shutil
from html import unescape
from importlib import metadata
from pathlib import Path

from docutils import nodes
from latex2mathml.converter import convert
from pygments.lexers.special import TextLexer
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

import greenfront

project = "greenfront"
release = metadata.version(project)
root_doc = "README"
include_patterns = ["README.md", "docs/**"]
exclude_patterns = [".*", "build"]

extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
myst_heading_anchors = 4
myst_enable_extensions = ["dollarmath"]
myst_dmath_allow_space = myst_dmath_allow_digits = False  # or prices would be formulas
myst_fence_as_directive = ["math"]
smartquotes_action = "D"  # dashes only: quotes in a docstring are often code

default_role = "code"
autodoc_default_options = {"members": True, "member-order": "bysource"}
python_maximum_signature_line_length = 90
python_use_unqualified_type_names = True
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"{project} {release}"
html_math_renderer = "mathml"  # browsers draw it themselves, so the site fetches no script
html_show_search_summary = False  # a site opened as a file cannot fetch them
html_copy_source = html_show_copyright = False

_ROW = re.compile(r"^\| (?:\*\*(.+?)\*\* )?\| \[(.+?)\]\((docs/\S+)\.md\)", re.MULTILINE)


def _menu(readme: str) -> str:
    groups: list[list[str]] = []
    for group, title, page in _ROW.findall(readme):
        if group:
            groups.append([":hidden:", f":caption: {group}", ""])
        groups[-1].append(f"{title} <{page}>")
    return "".join(_directive("toctree", lines) for lines in groups)


def _api() -> str:
    """Functions first, then classes."""
    names = sorted(greenfront.__all__, key=lambda name: name[0].isupper())
    lines = [f".. auto{'function' if n.islower() else 'class'}:: greenfront.{n}" for n in names]
    return _directive("eval-rst", lines)


def _directive(name: str, lines: list[str]) -> str:
    return "\n".join(["", f"```{{{name}}}", *lines, "```", ""])


def _complete(_: Sphinx, page: str, source: list[str]) -> None:
    if page == root_doc:
        source[0] += _menu(source[0])
    elif page == "docs/reference/python":
        source[0] += _api()


def _write_math(writer: HTML5Translator, node: nodes.Element) -> None:
    is_block = isinstance(node, nodes.math_block)
    markup = convert(node.astext(), display="block" if is_block else "inline")
    if unknown := re.search(r"\\[a-zA-Z]+", unescape(markup)):
        raise ValueError(f"{node.source}: {unknown[0]} cannot be drawn")
    writer.body.append(f"<p>{markup}</p>" if is_block else markup)
    raise nodes.SkipNode


def _add_index(app: Sphinx, failure: Exception | None) -> None:
    if failure is None:
        shutil.copy(Path(app.outdir, f"{root_doc}.html"), Path(app.outdir, "index.html"))


def setup(app: Sphinx) -> None:
    app.add_lexer("csv", TextLexer)
    app.add_html_math_renderer("mathml", (_write_math, None), (_write_math, None))
    app.connect("source-read", _complete)
    app.connect("build-finished", _add_index)
