"""Small exhibits for the tests of the writers, the scorecard and the report."""

from pathlib import Path

from incomerisk.exhibits.write_table import write_table

HOSTILE = r'=HYPERLINK("x") \input{/x} <script>alert(1)</script> 50% & $5 #1 a_b ~^ | *[a](b)* é 日'


def exhibit(published=(), **changes):
    keys = ("row", "column", "published", "published_se", "not_comparable", "kind")
    return {
        "id": "gs_table_1",
        "title": "Estimates",
        "study": "gs",
        "source": "PSID and CE",
        "synthetic": False,
        "scale": "full",
        "published": [dict(zip(keys, entry, strict=False)) for entry in published],
        **changes,
    }


def written(table, folder: Path, about=None) -> dict[str, Path]:
    about = about or exhibit()
    paths = {kind: folder / f"{about['id']}.{kind}" for kind in ("csv", "tex", "md", "json")}
    write_table(table, paths.values(), about)
    return paths
