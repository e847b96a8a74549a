import os
import shutil
import subprocess
import sys

from incomerisk.sources import PACKAGE, dependencies


def test_the_listed_dependencies_are_the_modules_that_python_imports():
    module = "incomerisk.gs.model.solution"
    listing = "print(*(m.__file__ for n, m in sys.modules.items() if 'incomerisk' in n), sep='\\n')"
    command = [sys.executable, "-c", f"import sys, {module}; {listing}"]
    loaded = subprocess.check_output(command, cwd=PACKAGE.parent, text=True).splitlines()
    listed = dependencies(PACKAGE.parent / f"{module.replace('.', '/')}.py")
    ours = {
        path for path in loaded if not path.endswith(("__init__.py", "released.py", "study.py"))
    }
    assert {str(path) for path in listed if path.suffix == ".py"} == ours


def test_a_cached_kernel_follows_an_edit_to_a_kernel_that_it_calls(tmp_path):
    package = tmp_path / "incomerisk"
    package.mkdir()
    for name in (
        "__init__.py",
        "caches.py",
        "compiled.py",
        "sources.py",
        "released.py",
        "released_modules.csv",
    ):
        shutil.copy(PACKAGE / name, package)
    head = "from incomerisk.compiled import kernel\n"
    body = (
        "from incomerisk.callee import inner\n@kernel\ndef outer(): return inner()\nprint(outer())"
    )
    (package / "caller.py").write_text(head + body)
    for value in (1, 22):
        (package / "callee.py").write_text(f"{head}@kernel\ndef inner(): return {value}\n")
        environment = os.environ | {"INCOMERISK_CACHE": str(tmp_path / "cache")}
        command = [sys.executable, "-c", "import incomerisk.caller"]
        assert int(subprocess.check_output(command, cwd=tmp_path, env=environment)) == value
    assert len(list((tmp_path / "cache").glob("caller-*/**/*.nbc"))) == 2

    for path in (tmp_path / "cache").glob("**/*.nbi"):
        path.write_bytes(b"")  # as a full disk leaves it
    assert int(subprocess.check_output(command, cwd=tmp_path, env=environment)) == value
