"""The public surface of the `smt` that is imported, as plain data."""

import inspect
import pkgutil
import re
from importlib import import_module

import typer

import smt
from smt.cli.main import build_app

IMPORT = re.compile(r"from (smt[\w.]*) import (\([^)]*\)|[\w, ]+)")
MENTION = re.compile(r"`(smt(?:\.\w+)+)")


def parameters(thing):
    """Each parameter as its name, its kind and whether it may be left out."""
    try:
        found = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return []
    return [[p.name, p.kind.name, p.default is not p.empty or "VAR" in p.kind.name] for p in found]


def public_names(texts):
    """Each `__all__`, and whatever these texts import or mention."""
    modules = pkgutil.walk_packages(smt.__path__, "smt.")
    packages = ["smt", *(module.name for module in modules if module.ispkg)]
    names = {f"{p}.{name}" for p in packages for name in getattr(import_module(p), "__all__", ())}
    for text in texts:
        names.update(MENTION.findall(text))
        for module, listed in IMPORT.findall(text):
            names.update(f"{module}.{name}" for name in re.findall(r"\w+", listed))
    for name in list(names):
        if inspect.isclass(kind := pkgutil.resolve_name(name)):
            names.update(f"{name}.{member}" for member in vars(kind) if member[0] != "_")
    return {name: parameters(pkgutil.resolve_name(name)) for name in sorted(names)}


def commands(command=None, name="smt"):
    """Each command's flags, and how many arguments it needs."""
    command = command or typer.main.get_command(build_app())
    options = [p for p in command.params if p.param_type_name == "option"]
    flags = sorted(flag for option in options for flag in option.opts + option.secondary_opts)
    found = {name: {"flags": flags, "required": sum(p.required for p in command.params)}}
    for word, inner in getattr(command, "commands", {}).items():
        found |= commands(inner, f"{name} {word}")
    return found


def routes():
    from smt.demo.pages import PAGES

    return [f"/{page.name}?view={view.name}" for page in PAGES for view in page.views]


def keys(value, prefix=""):
    """The paths of all keys in a JSON value. Weights are data, so their names are left out."""
    if isinstance(value, list):
        return set().union(*(keys(item, prefix) for item in value))
    if not isinstance(value, dict) or prefix.endswith("weights."):
        return set()
    return set().union(*({prefix + k} | keys(v, f"{prefix}{k}.") for k, v in value.items()))
