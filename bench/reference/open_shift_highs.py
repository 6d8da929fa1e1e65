"""Hast's model (section 5.2) for HiGHS, written from the thesis and `docs/rules.md` and sharing no code with the planner.

It reads the wards of `open_shift_cases.py`. The `fi` rules over 26 and 52 weeks cannot bind in five known weeks, and the rules on
shift length and six shifts a week cannot bind on these shifts and contracts, so they are left out.

    python3 open_shift_highs.py solve WARD.json OUT.json LIMIT_SECONDS
    python3 open_shift_highs.py judge WARD.json PLANNED.json
"""

import json
import sys
import time
from collections import defaultdict
from datetime import date
from pathlib import Path

import highspy
from open_shift_cases import DAYS, MONDAY, PAST, STARTS, WEEKDAYS

PAID, LENGTH = 450, 8
ON_CALL_MINUTES = 15 * 60
# The sets of start times that lie at most two hours apart.
START_CLASSES = [[7, 8, 9], [14], [22]]
INFINITY = highspy.kHighsInf


def hour(text: str) -> int:
    return int(text[:2])


def day_of(text: str) -> int:
    return (date.fromisoformat(text) - MONDAY).days


def needs(shift: dict) -> list[int]:
    by_day = [shift["demand"]["weekly"][day % 7]["min"] for day in range(DAYS)]
    for exception in shift["demand"]["exceptions"]:
        by_day[day_of(exception["date"])] = exception["need"]["min"]
    return by_day


def overlaps(wish: dict, begins: int) -> bool:
    times, days = wish["target"]["between"], wish["days"]
    start, length = hour(times["start"]), (hour(times["end"]) - hour(times["start"]) - 1) % 24 + 1
    on = [day_of(days["on"])] if "on" in days else range(WEEKDAYS.index(days["every"]), DAYS, 7)
    return any(begins < 24 * day + start + length and 24 * day + start < begins + LENGTH for day in on)


def utility(person: dict, shift: dict, day: int) -> float:
    begins = 24 * day + hour(shift["times"]["start"])
    stances = {wish["stance"] for wish in person["wishes"] if overlaps(wish, begins)}
    value = PAID * (1.7 if "for" in stances else 1) * (0.3 if "against" in stances else 1)
    if shift["unit"] == person["unit"]:
        value *= 2
    if shift["occupation"] == person["occupation"]:
        value *= 5 if person["contract"]["weekly"] else 0.5
    return value


class Model:
    def __init__(self, ward: dict):
        self.highs = highspy.Highs()
        self.highs.silent()
        self.highs.changeObjectiveSense(highspy.ObjSense.kMaximize)
        self.starts = {shift["code"]: hour(shift["times"]["start"]) for shift in ward["shifts"]}
        # By (person, day, code).
        self.takes = {}
        for shift in ward["shifts"]:
            for day, need in enumerate(needs(shift)):
                if need:
                    columns = [self.binary(utility(person, shift, day)) for person in ward["people"]]
                    self.takes.update({(index, day, shift["code"]): column for index, column in enumerate(columns)})
                    self.at_most(need, columns)
        by_start = [defaultdict(list) for _ in ward["people"]]
        for (person, day, code), column in self.takes.items():
            by_start[person][day, self.starts[code]].append(column)
        for person, columns in zip(ward["people"], by_start):
            self.add_rules(person, columns)

    def binary(self, value: float = 0, least: int = 0) -> int:
        self.highs.addCol(value, least, 1, 0, [], [])
        self.highs.changeColIntegrality(self.highs.getNumCol() - 1, highspy.HighsVarType.kInteger)
        return self.highs.getNumCol() - 1

    def at_most(self, limit: int, columns: list[int], minus: dict[int, int] | None = None) -> None:
        terms = dict.fromkeys(columns, 1) | {column: -times for column, times in (minus or {}).items()}
        self.highs.addRow(-INFINITY, limit, len(terms), list(terms), list(terms.values()))

    def one_is_free(self, choices: list[list[list[int]]]) -> None:
        """Each choice is groups of columns, one group a day. In some choice, all of them are zero."""
        spoilt = [self.binary() for _ in choices]
        self.at_most(len(choices) - 1, spoilt)
        for column, groups in zip(spoilt, choices):
            for group in filter(None, groups):
                self.at_most(0, group, {column: 1})

    def add_rules(self, person: dict, columns: dict) -> None:
        # The rules see only a shift's day and start. One column for each keeps their rows short.
        for key, parts in columns.items():
            if len(parts) > 1:
                columns[key] = [self.binary()]
                self.highs.addRow(0, 0, len(parts) + 1, parts + columns[key], [1] * len(parts) + [-1])
        for day, code in enumerate(person["history"], -PAST):
            if code:
                columns[day, self.starts[code]] = [self.binary(least=1)]

        def on(day: int, starts: list[int] = STARTS) -> list[int]:
            return [column for start in starts for column in columns[day, start]]

        def during(begin: int, end: int) -> list[list[int]]:
            days = range(begin // 24 - 1, end // 24 + 1)
            return [on(day, [s for s in STARTS if begin < 24 * day + s + LENGTH and 24 * day + s < end]) for day in days]

        most = (person["contract"]["weekly"] or ON_CALL_MINUTES) // PAID
        for day in range(DAYS):
            self.at_most(1, on(day))
            for late in STARTS:
                if early := [start for start in STARTS if 24 + start - late - LENGTH < 11]:
                    self.at_most(1, on(day - 1, [start for start in STARTS if start >= late]) + on(day, early))
            if most > 2:
                self.at_most(9, [column for other in range(day - 9, day + 1) for column in on(other)])
        for monday in range(0, DAYS, 7):
            week = range(monday, monday + 7)
            classes = [self.binary() for _ in START_CLASSES]
            self.at_most(1, classes)
            for chosen, starts in zip(classes, START_CLASSES):
                self.at_most(0, [column for day in week for column in on(day, starts)], {chosen: most})
                for day in week:
                    self.at_most(0, on(day, starts), {chosen: 1})
            # Two shifts always leave 35 hours free. A longest rest starts with the week or at the end of a shift.
            if most > 2:
                first, last = 24 * monday, 24 * (monday + 7) - 35
                ends = [24 * day + start + LENGTH for day in range(monday - 1, monday + 7) for start in STARTS]
                self.one_is_free([during(begin, begin + 35) for begin in [first, *ends] if first <= begin <= last])
            self.at_most(1, on(monday - 1) + on(monday + 6))
            fridays = range(monday - 10, monday + 5, 7)
            self.one_is_free([[on(friday + day), on(friday + day + 1)] for friday in fridays for day in range(3)])

    def solve(self, seconds: float) -> dict:
        self.highs.setOptionValue("time_limit", float(seconds))
        self.highs.setOptionValue("threads", 1)
        self.highs.run()
        info, values = self.highs.getInfo(), self.highs.getSolution().col_value
        shifts = [key for key, column in self.takes.items() if values[column] > 0.5]
        return {"utility": info.objective_function_value, "bound": info.mip_dual_bound, "shifts": shifts}

    def value_of(self, rows: list[list[str]]) -> float | None:
        """A roster's utility, or None if the model forbids it."""
        if sum(map(bool, sum(rows, []))) != sum(rows[person][day] == code for person, day, code in self.takes):
            return None
        for (person, day, code), column in self.takes.items():
            value = float(rows[person][day] == code)
            self.highs.changeColBounds(column, value, value)
        self.highs.run()
        is_legal = self.highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
        return self.highs.getInfo().objective_function_value if is_legal else None


if __name__ == "__main__":
    file, other = json.loads(Path(sys.argv[2]).read_text()), Path(sys.argv[3])
    model = Model(file["ward"])
    if sys.argv[1] == "solve":
        began = time.perf_counter()
        answer = model.solve(float(sys.argv[4])) | {"seconds": time.perf_counter() - began}
        for person, day, code in answer.pop("shifts"):
            file["ward"]["people"][person]["proposal"][day] = code
        other.write_text(json.dumps(file))
        print(json.dumps(answer))
    else:
        people = json.loads(other.read_text())["ward"]["people"]
        print(json.dumps(model.value_of([person["roster"] or person["proposal"] for person in people])))
