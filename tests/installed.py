"""`python -m tests.installed COMMAND` checks an installed `zeroline` command, from an empty folder. CI runs it."""

import re
import subprocess
import sys
import tempfile

from tests.serving import fetch, serving, solve_at

if __name__ == "__main__":
    command = sys.argv[1:]
    with tempfile.TemporaryDirectory() as folder, serving(command=command, cwd=folder) as (_, site):
        page = fetch(f"{site}/example/couriers?kind=result")
        assert "total is 96" in page
        assert all(fetch(site + path) for path in re.findall(r'"(/assets/[^"]+)"', page))
        assert "Total terkecil" in fetch(site + solve_at(site, table="5")["url"] + "?step=6&lang=id")
        assert "Budi" in fetch(f"{site}/learn/theta")
        answer = subprocess.check_output([*command, "solve", "-", "--format", "answer"], input=b"1 2\n4 9", cwd=folder)
        assert answer.split()[-1] == b"6"
    print("The installed command serves pages, assets, examples, lessons and Indonesian.")
