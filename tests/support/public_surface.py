"""The public surface, a fact to a line, so that an addition changes no line that exists.

Run as a script, it adds the new facts to the stored listing. It never removes one.
"""

import argparse
import dataclasses
import inspect
from pathlib import Path
from typing import get_args

import greenfront as gf
from greenfront.cli.arguments import build_parser
from greenfront.cli.exit_status import ExitStatus
from greenfront.model.instance import Metric
from greenfront.model.result import Status
from greenfront.solver.methods import METHODS
from greenfront.solver.options import FORMULATIONS, OBJECTIVES

LISTING = Path(__file__).parents[1] / "releases" / "surface.txt"

# Users receive these and never make them, so they may gain fields.
ONLY_RECEIVED = (Exception, gf.BatchProgress, gf.Break, gf.Leg, gf.Progress)

WORDS = {
    "formulation": FORMULATIONS,
    "method": METHODS,
    "metric": get_args(Metric),
    "objective": OBJECTIVES,
    "status": get_args(Status),
}


def promised():
    return set(LISTING.read_text().splitlines())


def present():
    facts = set(command_facts(build_parser()))
    for name in gf.__all__:
        value = getattr(gf, name)
        facts.update((class_facts if inspect.isclass(value) else call_facts)(f"gf.{name}", value))
    facts.update(f"{kind} may be {word}" for kind, words in WORDS.items() for word in words)
    facts.update(f"exit status {status.value} is {status.name}" for status in ExitStatus)
    return facts


def call_facts(name, function):
    parameters = inspect.signature(function).parameters.values()
    parameters = [each for each in parameters if each.name != "self" and each.name[0] != "_"]
    # On one line, since one more required parameter would break every call.
    required = [each.name for each in parameters if each.default is each.empty]
    yield f"{name}() requires {', '.join(sorted(required)) or 'nothing'}"
    for position, each in enumerate(parameters, start=1):
        default = "" if each.default is each.empty else f"={each.default!r}"
        yield f"{name}() takes {each.name}{default}"
        if each.kind is not each.KEYWORD_ONLY:
            yield f"{name}() takes at position {position}: {each.name}"


def class_facts(name, kind):
    for base in kind.__mro__[1:-1]:
        if base.__module__ == "builtins" or base.__name__ in gf.__all__:
            yield f"{name} is a kind of {base.__name__}"
    if not issubclass(kind, ONLY_RECEIVED):
        yield from call_facts(name, kind)
    members = set(inspect.get_annotations(kind))
    if dataclasses.is_dataclass(kind):
        yield f"{name} is a dataclass"
        members.update(field.name for field in dataclasses.fields(kind))
    for base in kind.__mro__:
        if base.__module__ != "builtins":
            members.update(vars(base))
    for member in members:
        if member.startswith("_"):
            continue
        if inspect.isfunction(method := getattr(kind, member, None)):
            yield from call_facts(f"{name}.{member}", method)
        else:
            yield f"{name} has {member}"


def command_facts(parser):
    actions = parser._actions
    required = [(each.option_strings or [each.metavar])[0] for each in actions if each.required]
    yield f"{parser.prog}: requires {' '.join(required) or 'nothing'}"
    for action in actions:
        if isinstance(action, argparse._SubParsersAction):
            for command in action.choices.values():
                yield from command_facts(command)
            continue
        value = {0: "", None: " VALUE", "?": " [VALUE]", "+": " VALUE..."}[action.nargs]
        if isinstance(action, argparse._AppendAction):
            value += ", repeatable"
        elif action.nargs != 0 and action.default is not None:
            value += f", by default {action.default}"
        for flag in action.option_strings or [f"{action.metavar} as"]:
            yield f"{parser.prog}: takes {flag}{value}"


if __name__ == "__main__":
    LISTING.write_text("".join(f"{fact}\n" for fact in sorted(promised() | present())))
