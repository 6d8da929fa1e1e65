"""Teams with the sizes and shift times of table 2 in van der Veen and others (2012), whose rosters are not public.

    python3 weekend_teams.py make SELFROSTER FOLDER
    python3 weekend_teams.py judge FOLDER ROSTER.csv

The folder's name picks the team. `judge` gives the shares of whole, half and free weekends, and of open shifts in
weekends and in all.
"""

import csv
import json
import random
import subprocess
import sys
from datetime import date, timedelta
from pathlib import Path

MONDAY = date(2027, 1, 4)
# People, weeks, and for each shift its hours and the people needed on a weekday and on a weekend day.
TEAMS = {
    "police": (60, 8, {"M": (7, 13, 14, 12), "A": (13, 22, 14, 12), "N": (22, 7, 8, 8)}),
    "care-d1": (12, 4, {"M": (8, 15, 3, 2), "A": (15, 22, 2, 2)}),
    "care-d2": (42, 4, {"M": (8, 15, 7, 5), "D": (10, 14, 3, 2), "A": (15, 22, 7, 5)}),
}
RULES = [
    ("weekends", None, {"weekends": {"most": 3, "outOf": 4}}),
    ("whole-weekends", 3, {"wholeWeekends": {}}),
]


def write_csv(path: Path, rows: list[list]) -> None:
    with path.open("w", newline="") as file:
        csv.writer(file).writerows(rows)


def demand_of(weeks: int, shifts: dict) -> dict[str, list[int]]:
    return {code: [needs[2 + (day % 7 > 4)] for day in range(7 * weeks)] for code, needs in shifts.items()}


def make(run, folder: Path, people: int, weeks: int, shifts: dict) -> None:
    """Writes `ward.json`. Contracts of three sizes add up to the hours needed."""
    rng, days = random.Random(folder.name), range(7 * weeks)
    dates = [(MONDAY + timedelta(day)).isoformat() for day in days]
    demand = demand_of(weeks, shifts)
    minutes = sum(60 * ((end - start) % 24) * sum(demand[code]) for code, (start, end, *_) in shifts.items())
    sheets = {
        "shifts": [["code", "name", "start", "end"]] + [[c, c, f"{s[0]:02}:00", f"{s[1]:02}:00"] for c, s in shifts.items()],
        "demand": [["shift", *dates]] + [[code, *needs] for code, needs in demand.items()],
        "roster": [["name", *dates]] + [[f"P{number + 1:02}", *[""] * len(days)] for number in range(people)],
    }
    for name, rows in sheets.items():
        write_csv(folder / f"{name}.csv", rows)
    run("import", *(f"--{name}={name}.csv" for name in sheets), "--rules=eu", "-o", "ward.json")
    file, sizes = json.loads((folder / "ward.json").read_text()), [rng.choice([3, 4, 5]) for _ in range(people)]
    for person, size in zip(file["ward"]["people"], sizes):
        person["contract"] = {"weekly": minutes * size // (weeks * sum(sizes)), "balance": 0}
        off = [{"on": day} for day in rng.sample(dates, weeks // 2)]
        person["wishes"] = [{"days": day, "target": "day", "stance": "against", "strength": "ordinary"} for day in off]
    rule = {"name": "", "who": "everyone"}
    file["ward"]["comfort"] = None  # The paper has only its rule for whole weekends.
    file["ward"]["rules"] += [rule | {"id": name, "weight": weight, "kind": kind} for name, weight, kind in RULES]
    (folder / "ward.json").write_text(json.dumps(file))


def indicators(roster: Path, demand: dict[str, list[int]]) -> list[float]:
    with roster.open(encoding="utf-8-sig", newline="") as file:
        rows = [row[1:] for row in csv.reader(file)][1:]
    worked = [bool(saturday) + bool(sunday) for row in rows for saturday, sunday in zip(row[5::7], row[6::7])]
    slots = [
        (day % 7 > 4, need, max(0, need - sum(row[day] == code for row in rows)))
        for code, needs in demand.items()
        for day, need in enumerate(needs)
    ]
    parts = [worked.count(days) / len(worked) for days in (2, 1, 0)]
    for chosen in ([slot for slot in slots if slot[0]], slots):
        parts.append(sum(gap for _, _, gap in chosen) / sum(need for _, need, _ in chosen))
    return parts


if __name__ == "__main__":
    if sys.argv[1] == "make":
        folder = Path(sys.argv[3])
        folder.mkdir(parents=True, exist_ok=True)
        make(lambda *words: subprocess.run([sys.argv[2], *words], cwd=folder, check=True), folder, *TEAMS[folder.name])
    else:
        _, weeks, shifts = TEAMS[Path(sys.argv[2]).name]
        print(json.dumps(indicators(Path(sys.argv[3]), demand_of(weeks, shifts))))
