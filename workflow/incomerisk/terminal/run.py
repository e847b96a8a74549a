"""Run Snakemake, show its progress, and leave the rest of what it says to its log."""

import json
import os
import queue
import re
import shutil
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterable, Iterator, Sequence

from incomerisk.caches import cache_home
from incomerisk.reporting.stored import FOLDER
from incomerisk.terminal.progress import Progress

SECONDS_BETWEEN_LINES = 10  # into a pipe or a file; the interval grows with the run
ROUTINE = re.compile(
    r"Config file .* is extended|Assuming unrestricted|SNAKEMAKE$|=+$|Building DAG|host: |"
    r"  (Date|Workflow ID|Platform|Host|User|\w+ version|Command|Snakefile|\w+ directory|Config)"
    r"|Using (shell|profile)|Provided |Rules claiming|(Group jobs|Conda environments): |$"
)
EXCEPTION = re.compile(r"(\w+\.)*\w*(Error|Exception)\b")


def _expected_seconds() -> dict[str, float]:
    try:
        rules = json.loads((FOLDER / "manifest.json").read_bytes())["rules"]
    except OSError:
        return {}
    return {rule: cost["cpu_seconds"] / cost["jobs"] for rule, cost in rules.items()}


def _lines_or_ticks(stream: Iterable[str]) -> Iterator[str | None]:
    """Each line as it comes, and None after a second of silence."""
    lines: queue.Queue[str] = queue.Queue()

    def pump() -> None:
        for line in stream:
            lines.put(line)
        lines.put("")

    threading.Thread(target=pump, daemon=True).start()
    while True:
        try:
            if not (line := lines.get(timeout=1)):
                return
            yield line.rstrip("\n")
        except queue.Empty:
            yield None


def cause_of_failure(lines: Sequence[str], failed: Sequence[str]) -> str:
    """One line: the library's own message, or else the failed rule, its exception and its log."""
    if own := [line for line in lines if line.startswith("incomerisk: ")]:
        return own[-1]
    text = "\n".join(lines)
    if not failed:
        last = max((n for n, line in enumerate(lines) if EXCEPTION.match(line)), default=-2)
        return "incomerisk: " + " ".join(" ".join(lines[last:][:2]).split())[:400]
    raised = re.search(r"(?ms)^Traceback .*?^(\w[^\n]*)", text)
    log = re.search(r"(?s)Error in rule .*?log: (.*?) \(check log", text)
    cause = f": {raised[1][:300]}" if raised else "; was it killed for its memory or its time?"
    return f"incomerisk: {failed[0]} failed{cause}" + (f" Its log is {log[1]}" if log else "")


def _watch(stream: Iterable[str]) -> tuple[list[str], Progress]:
    progress, lines, live = Progress(_expected_seconds()), [], sys.stderr.isatty()
    shown = float("-inf")
    for line in _lines_or_ticks(stream):
        now, waiting = time.monotonic(), progress.began is None
        if line is not None:
            lines.append(line)
            progress.read(line, now)
            if waiting and progress.began is not None:
                _say(before for before in lines[:-1] if not ROUTINE.match(before))
        if progress.began is None or not progress.running:
            continue
        if now - shown >= (
            0.2 if live else max(SECONDS_BETWEEN_LINES, (now - progress.began) / 20)
        ):
            shown, text = now, progress.line(now)
            width = shutil.get_terminal_size().columns - 1
            print(f"\r{text[:width]:{width}}\r" if live else f"{text}\n", end="", file=sys.stderr)
    if progress.began is not None:
        progress.running.clear()
        _say(["\033[K" * live + progress.line(time.monotonic())])
    return lines, progress


def _say(lines: Iterable[str]) -> None:
    for line in lines:
        print(line, file=sys.stderr, flush=True)


def run(command: Sequence[str], plain: bool = False) -> int:
    """Snakemake's exit status. With `plain`, all that it prints is shown."""
    environment = os.environ | {"XDG_CACHE_HOME": str(cache_home())}
    if plain:
        os.execve(command[0], [*command], environment)
    with subprocess.Popen(
        command, env=environment, stderr=subprocess.PIPE, encoding="utf-8", errors="replace"
    ) as process:
        assert process.stderr
        signal.signal(signal.SIGINT, lambda *_: None)  # the terminal tells Snakemake too
        signal.signal(signal.SIGTERM, lambda *_: process.terminate())
        lines, progress = _watch(process.stderr)
    if process.returncode:
        _say(line for line in lines if line.startswith("Complete log"))
        _say([cause_of_failure(lines, progress.failed)])
    elif progress.began is None:
        _say(line for line in lines if not ROUTINE.match(line))
    else:
        _say(line.removeprefix("incomerisk> ") for line in lines if line.startswith("incomerisk> "))
    return process.returncode
