"""Open-shift cases in the shape of Hast (2017), section 5.1: 84 people, 422 shifts, three weeks, the `fi` rules.

The thesis gives the contracts, the shift times and the coefficients. Units, occupations, wishes, history and the
spread of the shifts over the days are not published, so the seed draws them.

    python3 open_shift_cases.py SELFROSTER OUT_DIR SEED
"""

import json
import random
import subprocess
import sys
from collections import Counter
from datetime import date, timedelta
from pathlib import Path

MONDAY = date(2027, 1, 18)
DAYS, PAST, SHIFTS = 21, 14, 422
WEEKLY_HOURS = [0] * 56 + [15] * 8 + [22.5] * 6 + [30] * 5 + [37.5] * 9
STARTS = [7, 8, 9, 14, 22]
WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]


def iso(day: int) -> str:
    return (MONDAY + timedelta(day)).isoformat()


def clock(hour: int) -> str:
    return f"{hour % 24:02}:00"


def wish(rng: random.Random, stance: str) -> dict:
    start = rng.randrange(24)
    days = {"every": rng.choice(WEEKDAYS)} if rng.random() < 0.3 else {"on": iso(rng.randrange(DAYS))}
    times = {"start": clock(start), "end": clock(start + rng.randint(4, 24))}
    return {"days": days, "target": {"between": times}, "stance": stance, "strength": "ordinary", "weight": None}


def history(rng: random.Random, hours: float, codes: list[str]) -> list[str]:
    row = []
    for _ in range(PAST // 7):
        code, days = rng.choice(codes), rng.sample(range(7), int(hours / 7.5) or rng.randint(0, 2))
        row += [code if day in days else "" for day in range(7)]
    return row


def write_csv(path: Path, rows: list[list]) -> None:
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in rows))


def make(selfroster: str, folder: Path, seed: int) -> None:
    """Writes `ward.json` into `folder`."""
    rng = random.Random(f"open-shifts/{seed}")
    units, occupations = "ABCD"[: rng.randint(2, 4)], "XYZ"[: rng.randint(1, 3)]
    types = {f"{unit}{job}{start:02}": (unit, job, start) for unit in units for job in occupations for start in STARTS}
    popularity = {key: rng.uniform(1, 3) for key in [*units, *occupations, *STARTS]}
    weights = [popularity[unit] * popularity[job] * popularity[start] for unit, job, start in types.values()]
    weekend = rng.uniform(0.4, 1)
    days = rng.choices(range(DAYS), [1 if day % 7 < 5 else weekend for day in range(DAYS)], k=SHIFTS)
    demand = Counter(zip(rng.choices(list(types), weights, k=SHIFTS), days))

    folder.mkdir(parents=True, exist_ok=True)
    dates = [iso(day) for day in range(DAYS)]
    sheets = {
        "shifts": [["code", "name", "start", "end"]]
        + [[code, code, clock(start), clock(start + 8)] for code, (_, _, start) in types.items()],
        "demand": [["shift", *dates]] + [[code, *(demand[code, day] for day in range(DAYS))] for code in types],
        "roster": [["name", *dates]] + [[f"P{number + 1:02}", *[""] * DAYS] for number in range(len(WEEKLY_HOURS))],
    }
    command = [selfroster, "import", "--rules", "fi", "-o", folder / "ward.json"]
    for name, rows in sheets.items():
        write_csv(folder / f"{name}.csv", rows)
        command += [f"--{name}", folder / f"{name}.csv"]
    subprocess.run(command, check=True, capture_output=True)

    file = json.loads((folder / "ward.json").read_text())
    file["ward"]["comfort"] = None  # The peer knows no comfort.
    # The Act's limits on nights are in the preset, but not in the thesis.
    file["ward"]["rules"] = [rule for rule in file["ward"]["rules"] if rule["id"] not in ("night-run", "after-nights")]
    # The thesis counts the weekly rest within each calendar week.
    next(rule for rule in file["ward"]["rules"] if rule["id"] == "weekly-rest")["kind"]["weeklyRest"]["withinDays"] = None
    for shift in file["ward"]["shifts"]:
        unit, job, _ = types[shift["code"]]
        shift.update(unit=unit, occupation=job, unpaid=30, skills=["trained"])
    for person, hours in zip(file["ward"]["people"], rng.sample(WEEKLY_HOURS, len(WEEKLY_HOURS))):
        person.update(
            contract={"weekly": int(hours * 60), "under": None, "over": None, "balance": 0},
            skills=["trained"],
            unit=rng.choice(units) if rng.random() < 0.85 else None,
            occupation=rng.choice(occupations) if rng.random() < 0.85 else None,
            wishes=[wish(rng, stance) for stance in ("for", "against") for _ in range(rng.randint(0, 3))],
            history=history(rng, hours, list(types)),
        )
    (folder / "ward.json").write_text(json.dumps(file))

if __name__ == "__main__":
    make(sys.argv[1], Path(sys.argv[2]), int(sys.argv[3]))
