"""The tax calculator where only its Python engine is installed, and in a job of one thread."""

import os
import subprocess
import sys

PROGRAM = """
import sys
import pandas as pd
from incomerisk.surveys import taxes

sys.modules["taxsim_py._internal"] = None
single = pd.DataFrame({"year": [1992], "mstat": 1, "page": 30, "pwages": 20_000})
taxes._calculate(single)
sys.modules["taxsim_py.api"]._calculate_taxes_rust = None
print(taxes._calculate(single)[0], sys.modules["polars"].thread_pool_size())
"""


def test_one_thread_and_no_compiled_engine():
    """In 1992: 15% of what the standard deduction of $3,600 and an exemption of $2,300 leave."""
    environment = {name: value for name, value in os.environ.items() if "POLARS" not in name}
    environment["PYTHONPATH"] = os.pathsep.join(sys.path)
    output = subprocess.check_output([sys.executable, "-c", PROGRAM], env=environment, text=True)
    tax, threads = map(float, output.split())
    assert abs(tax - 0.15 * (20_000 - 3600 - 2300)) < 1 and threads == 1
