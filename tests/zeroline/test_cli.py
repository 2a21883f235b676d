import errno
import json
import os
import signal
import subprocess
import sys
from pathlib import Path
from urllib.parse import urljoin

import pytest

from tests.serving import APP, fetch, serving, solve_at
from zeroline.cli import main

TABLE = ",Jahit,Potong,Kemas\nAni,9,2,7\nBudi,8,3,9\n李,5,6,4\n"


@pytest.fixture
def solve(tmp_path, capsys):
    def run(text, *options):
        (path := tmp_path / "table.csv").write_bytes(text.encode("utf-16"))
        return main(["solve", str(path), *options]), *capsys.readouterr()

    return run


def test_the_answer_alone(solve):
    assert solve(TABLE, "--format", "answer") == (0, "Ani\tPotong\t2\nBudi\tJahit\t8\n李\tKemas\t4\nTotal\t14\n", "")


def test_the_steps_in_indonesian(solve):
    status, out, _ = solve(TABLE, "--max", "--option", "convert=row", "--lang", "id")
    assert status == 0
    assert "nilai terbesar di barisnya: 9, 9, dan 6" in out
    assert "Total terbesar yang mungkin adalah 24" in out


def test_notes_and_a_missed_optimum_go_to_standard_error(solve):
    status, out, err = solve(
        "Title\n16 6 14 8\n8 3 16 19\n16 4 4 15\n11 11 18 11", "--method", "penalty", "--format", "json"
    )
    assert (status, json.loads(out)["total"]) == (0, "29")
    assert "“Title”" in err and "the optimum is 26" in err


@pytest.mark.parametrize(
    ("text", "options", "status", "said"),
    [
        ("1 M\n2 M", ["--format", "answer"], 1, "no complete assignment"),
        ("1 2\n3", [], 2, "row 2"),
        ("1", ["--option", "gap=next"], 2, "no option “gap”"),
        ("1", ["--output", "no/such/folder"], 2, "cannot be opened"),
    ],
)
def test_exit_statuses(solve, text, options, status, said):
    found, out, err = solve(text, *options)
    assert (found, said in out + err) == (status, True)


@pytest.mark.parametrize(
    ("name", "start"), [("docx", b"PK"), ("latex", b"\\doc"), ("markdown", b"# "), ("lp", b"\\ x")]
)
def test_exports_to_a_file(solve, tmp_path, name, start):
    assert solve(TABLE, "--format", name, "--output", str(tmp_path / "out"))[0] == 0
    assert (tmp_path / "out").read_bytes().startswith(start)


@pytest.mark.parametrize("encoding", ["cp437", "cp1252"])
def test_output_survives_a_windows_console(encoding):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    run = subprocess.run([*APP, "solve", "-"], input=TABLE.encode(), capture_output=True, env=environment, check=True)
    assert "Ani -> Potong" in run.stdout.decode(encoding)


def test_a_link_opens_on_another_process_under_a_prefix():
    with serving("--prefix", "/ops") as (_, address):
        url = solve_at(address, table=TABLE)["url"]
    with serving("--prefix", "ops/") as (_, address):
        page = fetch(urljoin(address, url) + "?step=10")
    assert url.startswith("/ops/s/")
    assert "total is 14" in page and '"/ops/assets/' in page


def test_a_busy_port_is_named():
    with serving() as (_, address):
        port = address.rpartition(":")[2]
        run = subprocess.run([*APP, "--port", port], capture_output=True, text=True, timeout=60)
    assert (run.returncode, f"Port {port} is already in use" in run.stderr) == (2, True)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows sends Ctrl-C to the whole console")
def test_ctrl_c_stops_cleanly():
    def interruptible():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with serving(stderr=subprocess.PIPE, preexec_fn=interruptible) as (process, address):
        fetch(address + "/healthz")
        process.send_signal(signal.SIGINT)
        assert (*process.communicate(timeout=60), process.returncode) == ("Zeroline has stopped.\n", "", 0)


def test_readings_are_offered_and_can_be_chosen(solve):
    text = "9 2 7 6 4 3"
    status, _, err = solve(text, "--format", "answer")
    assert status == 0 and "--reading 2: 3 × 2" in err
    for option in (["--reading", "2"], ["--shape", "3x2"]):
        _, out, err = solve(text, "--format", "answer", *option)
        assert out.endswith("Total\t6\n") and "--reading" not in err
    assert solve(TABLE, "--format", "answer", "--range", "B2:C3")[1] == "Ani\tPotong\t2\nBudi\tJahit\t8\nTotal\t10\n"


def test_limits_fixed_pairs_styles_and_ranges(solve):
    _, out, _ = solve("1 2 3\n9 9 4", "--row-limits", "1-2,1", "--fix", "1,1", "--ranges", "--format", "answer")
    assert "Total\t7\n" in out and "R1\tC2\t2\t\t8\n" in out
    assert "big number 1000" in solve("M 500\n500 1", "--style", "edexcel")[1]
    assert solve("1 2\n3 4", "--fix", "1")[0] == 2


@pytest.mark.parametrize("number", [errno.EPIPE, errno.EINVAL])
def test_a_closed_pipe_ends_quietly(number):
    script = (
        "import sys; from zeroline import cli\n"
        f"def closed(*_): raise OSError({number}, 'closed')\n"
        "cli._write = closed; sys.exit(cli.main(['solve', '-']))"
    )
    run = subprocess.run(
        [sys.executable, "-c", script], input=b"1 2\n3 4", capture_output=True, cwd=Path(APP[1]).parent
    )
    assert (run.returncode, run.stderr) == (0, b"")
