"""The table from exhibit to code to file."""

from collections.abc import Mapping

from incomerisk.catalogue import Entry
from incomerisk.exhibits.markup import to_markdown

INTRODUCTION = (
    "Each exhibit is a target, which the rule `tabulate` or `plot` makes with the function named "
    "here. `incomerisk list` prints them too, and `make readme` writes this page."
)


def maker(entry: Entry) -> str:
    """The function that makes an exhibit."""
    if "module" not in entry:
        return "its own rule"
    return f"{entry['module'].removeprefix('incomerisk.')}.{entry['function']}"


def exhibit_index(exhibits: Mapping[str, Entry]) -> str:
    """The page `docs/exhibits.md`."""
    lines = ["# Tables and figures", "", INTRODUCTION, ""]
    lines += ["| Exhibit | Title | Function | Files under `results/` |", "|---|---|---|---|"]
    for name, entry in exhibits.items():
        code = maker(entry)
        if "module" in entry:
            code = f"[`{entry['function']}`](../workflow/{entry['module'].replace('.', '/')}.py)"
        figure = "_figure_" in name
        files = f"figures/{name}.{{pdf,png,csv,tex}}" if figure else f"tables/{name}.{{csv,tex,md}}"
        lines.append(f"| `{name}` | {to_markdown(entry['title'])} | {code} | `{files}` |")
    return "\n".join(lines) + "\n"
