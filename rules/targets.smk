"""A target for each exhibit and each study, under its own name and any name that it had."""

import time

from incomerisk import released
from incomerisk.terminal.closing import closing_lines

STARTED = time.time()

TARGETS = {name: files(name) for name in EXHIBITS}
TARGETS |= {study: [TARGETS[name] for name in names] for study, names in STUDIES.items()}
for old, new in released.TARGETS.items():
    TARGETS[old] = TARGETS.get(new) or getattr(rules, new).output

for target, wanted in TARGETS.items():

    rule:
        name:
            target
        input:
            wanted,


onsuccess:
    for line in closing_lines(RESULTS, STARTED):
        print(f"incomerisk> {line}", file=sys.stderr)
