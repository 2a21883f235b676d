"""Set Zeroline up in .venv if need be, then serve it or test it. Uses the standard library only.

python run.py [options of app.py]
python run.py test [options of pytest]
"""

import contextlib
import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def python(*arguments: str) -> int:
    process = subprocess.Popen([str(PYTHON), *arguments], cwd=ROOT if arguments[0] == "-m" else None)
    while True:
        # Ctrl-C reaches the child too: let it finish in its own way.
        with contextlib.suppress(KeyboardInterrupt):
            return process.wait()


def install(name: str, requirements: "list[str]") -> None:
    """A stamp remembers what is installed, so that later starts need no network."""
    stamp = VENV / f"installed-{name}"
    wanted = hashlib.sha256("\n".join([sys.version, *requirements]).encode()).hexdigest()
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print("Installing packages; this happens once. / Memasang paket; hanya sekali.", file=sys.stderr, flush=True)
    if python("-m", "pip", "install", "--disable-pip-version-check", "--quiet", *requirements):
        sys.exit("Installing failed: check the internet connection. / Pemasangan gagal: periksa koneksi internet.")
    stamp.write_text(wanted)


def set_up() -> None:
    if not (PYTHON.exists() and (VENV / "installed-app").exists()):
        try:
            venv.create(VENV, with_pip=True, clear=True, symlinks=os.name != "nt")
        except (OSError, subprocess.CalledProcessError):
            sys.exit("Could not create / Gagal membuat .venv. Debian, Ubuntu: sudo apt install python3-venv")
    install("app", (ROOT / "requirements.txt").read_text(encoding="utf-8").split())


def test(arguments: "list[str]") -> int:
    import tomllib  # here, so that an older Python still gets as far as the message in main

    install("test", tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["dependency-groups"]["test"])
    checks = [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["pytest", "-n", "2", *arguments]]
    return next(filter(None, (python("-m", *check) for check in checks)), 0)


def main() -> int:
    if sys.hexversion < 0x030B0000:
        sys.exit("Zeroline needs Python 3.11 or newer. / Zeroline memerlukan Python 3.11 atau yang lebih baru.")
    set_up()
    return test(sys.argv[2:]) if sys.argv[1:2] == ["test"] else python(str(ROOT / "app.py"), *sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
