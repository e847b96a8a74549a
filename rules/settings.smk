"""Find the library, then load and check the configuration."""

import copy
import os
import sys
from pathlib import Path

ROOT = Path(workflow.basedir)

# In a checkout, this workflow and its scripts use the library beside them.
if (ROOT / "workflow" / "incomerisk").is_dir():
    sys.path.insert(0, str(ROOT / "workflow"))
    search_path = [str(ROOT / "workflow"), os.environ.get("PYTHONPATH")]
    os.environ.update(PYTHONPATH=os.pathsep.join(filter(None, search_path)))

from incomerisk.configuration import checked, refuse_misread_paths
from incomerisk.errors import InputError
from incomerisk.logs import one_line_errors
from incomerisk.settings import overridden, read_schema

COMMAND_LINE = copy.deepcopy(config)  # so far, all that --configfile and --config gave
PACKAGED = sorted((ROOT / "config").resolve().glob("*.yaml"))
LOCAL = [path for path in sorted(Path("config").resolve().glob("*.yaml")) if path not in PACKAGED]


configfile: ROOT / "config" / "config.yaml"


# The studies' files go under that. `configfile:` would put the keys that the command line names
# first, and so reorder the columns of tables.
with one_line_errors():
    FILES = {"defaults": PACKAGED, "local": LOCAL, "given": workflow.overwrite_configfiles}
    CHECKED = checked(config, COMMAND_LINE, read_schema(ROOT / "workflow" / "schemas"), **FILES)
    refuse_misread_paths(CHECKED, sum(map(list, FILES.values()), []), sys.argv)
    config.clear()
    config.update(CHECKED)
