"""Run the workflow as a user does, at the smallest counts that exercise every rule."""

import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from incomerisk.cli import ROOT

TINY = sorted((ROOT / "tests" / "workflow" / "tiny").glob("*.yaml"))
PARTS = ("config", "envs", "rules", "scripts", "workflow")


def copy_of_checkout(folder: Path) -> Path:
    """A copy of the workflow and the library that a test may edit."""
    for part in PARTS:
        shutil.copytree(ROOT / part, folder / part, dirs_exist_ok=True)
    shutil.copy2(ROOT / "Snakefile", folder)
    return folder


@dataclass(frozen=True)
class Project:
    """The workflow in `code`, run in `folder`."""

    folder: Path
    code: Path = ROOT

    @property
    def results(self) -> Path:
        return self.folder / "results"

    def start(self, *arguments, config=(), cores=2) -> subprocess.Popen:
        """Start Snakemake in a process group of its own. Targets go first in `arguments`."""
        self.folder.mkdir(parents=True, exist_ok=True)
        command = [sys.executable, "-m", "snakemake", *arguments, "-s", self.code / "Snakefile"]
        command += ["--cores", cores] if cores else []
        command += ["--configfile", *TINY, "--config", "scale=quick", *config]
        return subprocess.Popen(
            list(map(str, command)),
            cwd=self.folder,
            env={key: value for key, value in os.environ.items() if key != "SNAKEMAKE_PROFILE"},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            start_new_session=True,
        )

    def run(self, *arguments, fails=False, show: Callable | None = None, **options) -> str:
        """Run Snakemake to its end and return all that it printed. `show` gets its progress."""
        lines = []
        with self.start(*arguments, **options) as process:
            try:
                for line in process.stdout:
                    lines.append(line)
                    if show and re.match(r"\d+ of \d+ steps", line):
                        show(line.strip())
            except BaseException:
                process.terminate()
                raise
        output = "".join(lines)
        assert bool(process.returncode) == fails, output[-6000:]
        return output

    def planned(self, *arguments, **options) -> Counter:
        """The number of jobs of each rule that a run would start."""
        output = self.run(*arguments, "--dry-run", **options)
        return Counter(re.findall(r"^ *(?:local)?rule (\w+):$", output, re.MULTILINE))

    def fork(self, folder: Path) -> "Project":
        """The same workflow with a copy of the results so far."""
        shutil.copytree(self.folder, folder)
        return replace(self, folder=folder)

    def tables(self, prefix: str = "") -> dict[str, bytes]:
        return {path.name: path.read_bytes() for path in self.results.glob(f"tables/{prefix}*")}

    @contextmanager
    def edited(self, name: str) -> Iterator[None]:
        """Add a comment to a file of the code, and leave the file as it was afterwards."""
        assert self.code != ROOT
        path = self.code / name
        text, status = path.read_bytes(), path.stat()
        path.write_bytes(text + b"# edited\n")
        try:
            yield
        finally:
            path.write_bytes(text)
            os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))


def code_block(page: str, containing: str) -> str:
    """The example in a page of the manual that holds this text."""
    blocks = re.findall(r"(?s)```\w*\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"))
    (block,) = (block for block in blocks if containing in block)
    return block
