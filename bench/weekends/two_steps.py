"""Weekends first beside one-step planning, on the indicators of table 2 in van der Veen and others (2012).

    python3 bench/weekends/two_steps.py FOLDER [--work 2000]

The paper's rosters are not public, so the teams are generated in FOLDER with its sizes and shift times. Both approaches
have the same rules, and `selfroster plan` gets the same work on one thread in both.
"""

import argparse
import csv
import json
import random
import subprocess
from datetime import date, timedelta
from pathlib import Path

MONDAY = date(2027, 1, 4)
# People, weeks, and for each shift its hours and the people needed on a weekday and on a weekend day.
TEAMS = {
    "Police": (60, 8, {"M": (7, 13, 14, 12), "A": (13, 22, 14, 12), "N": (22, 7, 8, 8)}),
    "Care D1": (12, 4, {"M": (8, 15, 3, 2), "A": (15, 22, 2, 2)}),
    "Care D2": (42, 4, {"M": (8, 15, 7, 5), "D": (10, 14, 3, 2), "A": (15, 22, 7, 5)}),
}
RULES = [
    ("weekends", None, {"weekends": {"most": 3, "outOf": 4}}),
    ("whole-weekends", 3, {"wholeWeekends": {}}),
]


def write_csv(path: Path, rows: list[list]) -> None:
    with path.open("w", newline="") as file:
        csv.writer(file).writerows(rows)


def make(run, folder: Path, people: int, weeks: int, shifts: dict) -> dict[str, list[int]]:
    """Writes `ward.json` and gives its demand. Contracts of three sizes add up to the hours needed."""
    rng, days = random.Random(folder.name), range(7 * weeks)
    dates = [(MONDAY + timedelta(day)).isoformat() for day in days]
    demand = {code: [needs[2 + (day % 7 > 4)] for day in days] for code, needs in shifts.items()}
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
    return demand


def indicators(roster: Path, demand: dict[str, list[int]]) -> str:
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
    return " | ".join(f"{part:.1%}" for part in parts)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--work", default="2000")
    parser.add_argument("--selfroster", type=Path, default="target/release/selfroster")
    args = parser.parse_args()
    print("| Team | Approach | Whole | Half | Free | Weekend shifts open | All shifts open |\n|---|---|--:|--:|--:|--:|--:|")
    for name, team in TEAMS.items():
        folder = args.folder / name.lower().replace(" ", "-")
        folder.mkdir(parents=True, exist_ok=True)

        def run(*words: str) -> None:
            subprocess.run([args.selfroster.resolve(), *words], cwd=folder, check=True, stdout=subprocess.DEVNULL)

        demand = make(run, folder, *team)
        run("weekends", "ward.json", "--pin", "-o", "pinned.json")
        for approach, ward in {"weekends first": "pinned.json", "one step": "ward.json"}.items():
            run("plan", ward, "--work", args.work, "--threads", "1", "-o", "out.csv")
            print(f"| {name} | {approach} | {indicators(folder / 'out.csv', demand)} |", flush=True)


if __name__ == "__main__":
    main()
