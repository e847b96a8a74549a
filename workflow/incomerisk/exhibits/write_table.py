"""Write a table in each of its formats."""

from incomerisk.exhibits.latex import to_document
from incomerisk.exhibits.markdown import to_page
from incomerisk.exhibits.record import (
    About,
    Outputs,
    table_record,
    to_csv,
    to_json,
    write_by_suffix,
)
from incomerisk.exhibits.table import Table

CSV_COLUMNS = ("row", "column", "value", "se", "published", "published_se")


def write_table(table: Table, outputs: Outputs, exhibit: About) -> None:
    """Write `table` to each of `outputs`: `.csv`, `.tex`, `.md`, or `.json` for the report.

    Equal tables give equal bytes.
    """
    if table.cells.empty:
        raise ValueError(f"{exhibit['id']}: the table has no cells")
    record = table_record(table, exhibit)
    rows = ([cell.get(key) for key in CSV_COLUMNS] for cell in record["cells"])
    contents = {
        ".csv": to_csv(CSV_COLUMNS, rows),
        ".tex": to_document(record),
        ".md": to_page(record),
        ".json": to_json(record),
    }
    write_by_suffix(outputs, contents)
