"""From the results that a rule file offers to the arguments of an exhibit's function.

A result is a path of a JSON file, a `Given`, a list or a mapping of results, or a function from the
exhibit's id to one of these.
"""

from collections.abc import Callable, Mapping
from importlib import import_module
from pathlib import Path
from typing import Any, get_type_hints

from incomerisk.catalogue import Entry
from incomerisk.errors import InputError
from incomerisk.files import read_json, typed
from incomerisk.study import Given


def _mapped(result: Any, on_file: Callable[[str], Any], on_given: Callable[[Given], Any]) -> Any:
    if isinstance(result, Mapping):
        return {key: _mapped(part, on_file, on_given) for key, part in result.items()}
    if isinstance(result, list | tuple):
        return [_mapped(part, on_file, on_given) for part in result]
    return on_given(result) if isinstance(result, Given) else on_file(result)


def chosen(name: str, entry: Entry, offered: Mapping[str, Any]) -> dict[str, Any]:
    """The result behind each argument of the exhibit `name`."""
    results: dict[str, Any] = {}
    for argument, wanted in entry["reads"].items():
        result: Any = offered if isinstance(wanted, str) else Given(wanted)
        for step in wanted.split(".") if isinstance(wanted, str) else ():
            if not isinstance(result, Mapping) or step not in result:
                known = ", ".join(result) if isinstance(result, Mapping) else "no parts"
                raise InputError(f"{name} reads {wanted}, but {entry['study']} has only: {known}")
            result = result[step](name) if callable(result[step]) else result[step]
        results[argument] = result
    return results


def files_in(results: Mapping[str, Any]) -> list[str]:
    paths: list[str] = []
    _mapped(results, paths.append, repr)
    return list(dict.fromkeys(paths))


def build(entry: Entry, results: Mapping[str, Any]) -> Any:
    """Call an exhibit's function, with each result checked against its argument's annotation."""
    function = getattr(import_module(entry["module"]), entry["function"])
    kinds, arguments = get_type_hints(function), {}
    for argument, result in results.items():
        content = _mapped(result, read_json, lambda given: given.value)
        origin = ", ".join(Path(path).name for path in files_in({argument: result})[:3])
        arguments[argument] = typed(content, kinds.get(argument, Any), origin or argument)
    return function(**arguments)
