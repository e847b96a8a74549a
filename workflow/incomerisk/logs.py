"""A job's log file, its progress lines, and one-line reports of bad input."""

import logging
import sys
import time
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from incomerisk.errors import InputError
from incomerisk.files import write_text

T = TypeVar("T")
SECONDS_BETWEEN_PROGRESS_LINES = 15
log = logging.getLogger("incomerisk")
reused_seconds: list[float] = []  # of the checkpoints that this job took over


@contextmanager
def one_line_errors() -> Iterator[None]:
    """Stop the program with the message of an `InputError`, without a traceback."""
    try:
        yield
    except InputError as error:
        sys.exit(f"incomerisk: {error}")


def timing_file(log_file: Path) -> Path | None:
    """`timings/JOB.tsv` beside `logs/JOB.log`."""
    folder = next((parent for parent in log_file.parents if parent.name == "logs"), None)
    return folder and folder.with_name("timings") / log_file.relative_to(folder).with_suffix(".tsv")


def peak_megabytes() -> float:
    """The most resident memory that this process has held. Windows does not say."""
    if sys.platform == "win32":
        return 0.0
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def _write_timing(path: Path, seconds: float) -> None:
    """The job's own account, since Snakemake's `benchmark:` looks only every 30 seconds."""
    earlier = sum(reused_seconds)
    readings = (seconds + earlier, time.process_time() + earlier, peak_megabytes())
    write_text("s\tcpu_time\tmax_rss\n" + "\t".join(f"{x:.2f}" for x in readings) + "\n", path)


@contextmanager
def logged(path: str | Path) -> Iterator[None]:
    """Send the library's messages, any warnings and any failure to the log file at `path`."""
    started = time.monotonic() - time.process_time()  # the imports count
    handler = logging.FileHandler(path, mode="w", encoding="utf-8")
    handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
    logging.captureWarnings(True)
    loggers = (log, logging.getLogger("py.warnings"))
    for logger in loggers:
        logger.setLevel(logging.INFO)
        logger.addHandler(handler)
        logger.propagate = False
    with one_line_errors():
        try:
            log.info("started")
            yield
            log.info("finished")
            if timing := timing_file(Path(path)):
                _write_timing(timing, time.monotonic() - started)
        except Exception as error:
            log.error("%s", error, exc_info=not isinstance(error, InputError))
            raise
        finally:
            for logger in loggers:
                logger.removeHandler(handler)
            handler.close()


def progress(items: Collection[T], label: str) -> Iterator[T]:
    """Yield `items`, printing a whole line now and then, since parallel jobs share a terminal."""
    started = reported = time.monotonic()
    for done, item in enumerate(items, start=1):
        yield item
        now = time.monotonic()
        if now - reported >= SECONDS_BETWEEN_PROGRESS_LINES:
            line = f"{label}: {done} of {len(items)} after {now - started:.0f} s"
            print(line, file=sys.stderr, flush=True)
            log.info(line)
            reported = now
