import sys
from pathlib import Path

from incomerisk.files import write_parquet
from incomerisk.logs import logged
from incomerisk.surveys.psid import read_psid
from incomerisk.surveys.waves import skipped

with logged(snakemake.log[0]):
    heads, people = read_psid(Path(snakemake.params.folder))
    for wave, cause in skipped(heads).items():
        print(f"incomerisk: warning: PSID wave {wave} is skipped: {cause}", file=sys.stderr)
    write_parquet(heads, snakemake.output.heads)
    write_parquet(people, snakemake.output.people)
