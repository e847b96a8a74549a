"""Replication of four studies of labor income risk, from raw PSID and CE files."""

from incomerisk.released import find_moved_modules, moved_modules

__all__ = ["moved_modules"]

find_moved_modules()
