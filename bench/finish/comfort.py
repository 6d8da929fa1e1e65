"""What the finisher does to people: discomforts against HiGHS, lifelike wards, and a year of periods.

    python3 bench/finish/comfort.py SELFROSTER SHARED [cases] [peer] [lifelike] [year]

`peer` adds HiGHS to `cases`, with 20 s for each, and needs `pip install highspy`.
"""

import csv
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.dont_write_bytecode = True
PROGRAM, SHARED = (Path(arg).resolve() for arg in sys.argv[1:3])
PARTS = sys.argv[3:] or ["cases", "lifelike", "year"]
sys.path.insert(0, str(SHARED / "tools"))

import comfort
import lifelike
import wardcase
import year

SETTINGS = [["--hours", "same"], ["--hours", "within-band"], ["--hours", "add-or-drop"], ["--whole-weekends"]]


def run(*args: object) -> tuple[str, float]:
    started = time.perf_counter()
    done = subprocess.run([PROGRAM, *map(str, args)], check=True, capture_output=True, text=True)
    return done.stdout, time.perf_counter() - started


def imported(folder: Path, scratch: Path, *flags: object) -> Path:
    sheets = ["--shifts", folder / "shifts.csv", "--demand", folder / "demand.csv", "--roster", folder / "proposals.csv"]
    run("import", *sheets, *flags, "-o", scratch / "ward.json")
    return scratch / "ward.json"


def cases(scratch: Path) -> None:
    methods = {"gentle": ["--method", "gentle"], "best": ["--method", "best"], "score": [], "paper": ["--as-published"]}
    totals: dict[str, list[list[float]]] = {}
    print("case, method, shortages, changed days, discomforts, seconds")
    for line in csv.DictReader((SHARED / "cases/comfort.csv").open()):
        folder, keep = SHARED / "cases" / line["case"], int(line["keep"])
        case, ward, results = wardcase.read_case(folder), imported(folder, scratch), {}
        for name, flags in methods.items():
            _, seconds = run("finish", ward, "--keep", keep, *flags, "-o", scratch / "out.csv")
            results[name] = wardcase.read_grid(scratch / "out.csv")[1], seconds
        if "peer" in PARTS:
            results["HiGHS"] = comfort.peer(case, keep, 20.0)[::2]
        for name, (final, seconds) in results.items():
            verdict = wardcase.judge(case, final, keep)
            assert not verdict["faults"], verdict
            figures = [verdict["shortages"], verdict["changed_days"], comfort.total(case, final).total(), round(seconds, 3)]
            totals.setdefault(name, []).append(figures)
            print(folder.name, name, *figures, sep=", ", flush=True)
    for name, lines in totals.items():
        print("all", name, *(round(sum(column), 2) for column in zip(*lines)), sep=", ")


def lifelike_wards(scratch: Path) -> None:
    print("ward, setting, method, shortages, bound, changed days, discomforts, seconds")
    for size in [(60, 28, 1), (60, 28, 2), (60, 28, 3), (60, 84, 1), (600, 28, 1)]:
        lifelike.write(scratch, *size)
        ward = imported(scratch, scratch, "--staff", scratch / "staff.csv", "--rules", "nl")
        for flags in SETTINGS:
            for method in ["best", "gentle"]:
                text, seconds = run("finish", ward, "--method", method, *flags, "--json", "-o", scratch / "out.csv")
                finished = json.loads(text)
                after, bound = finished["outcome"]["after"], finished["bound"]["shortages"]
                figures = [after["shortages"], bound, after["changedDays"], after["discomforts"], f"{seconds:.2f}"]
                print("{}x{} seed {}".format(*size), flags[-1], method, *figures, sep=", ", flush=True)


def years(scratch: Path) -> None:
    for seed in range(1, 6):
        print(json.dumps(year.simulate(str(PROGRAM), seed, ["--method", "gentle"], scratch)), flush=True)


with tempfile.TemporaryDirectory() as temporary:
    for part, measure in [("cases", cases), ("lifelike", lifelike_wards), ("year", years)]:
        if part in PARTS:
            measure(Path(temporary))
