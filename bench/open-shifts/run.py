"""`selfroster open-shifts` beside HiGHS, on generated cases. Needs `pip install highspy`.

    python3 bench/open-shifts/run.py FOLDER [--cases 10] [--first 0] [--methods best,hast,greedy]

Cases and HiGHS's answers are kept in FOLDER and used again. Each side judges the other: the model must accept our roster
at the utility that we report, and `selfroster check` must accept HiGHS's. The exit status is 1 if the default method
ends more than 0.5% under HiGHS's bound in any case.
"""

import argparse
import json
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import mean

import cases
from milp import Model

TARGET = 0.5


def processor_seconds() -> float:
    times = os.times()
    return times.children_user + times.children_system


def peer(selfroster: str, folder: Path, file: dict, seconds: float) -> dict:
    kept = folder / "highs.json"
    if not kept.exists():
        model = Model(file["ward"])
        began = time.process_time()
        answer = model.solve(seconds) | {"seconds": time.process_time() - began}
        solved = json.loads(json.dumps(file))
        for person, day, code in answer.pop("shifts"):
            solved["ward"]["people"][person]["proposal"][day] = code
        (folder / "highs-ward.json").write_text(json.dumps(solved))
        check = subprocess.run([selfroster, "check", folder / "highs-ward.json", "--json"], capture_output=True)
        # Hast's model has no least hours, and an empty roster starts below them.
        faults = [v for v in json.loads(check.stdout)["violations"] if v["rule"] != "contract" or v["actual"] > v["limit"]]
        if faults:
            sys.exit(f"{folder}: HiGHS's roster breaks a rule: {faults[0]}")
        kept.write_text(json.dumps(answer))
    return json.loads(kept.read_text())


def ours(selfroster: str, folder: Path, file: dict, method: str) -> tuple[float, float]:
    command = [selfroster, "open-shifts", folder / "ward.json", "--method", method, "--json", "-o", folder / "out.csv"]
    began = processor_seconds()
    plan = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
    seconds = processor_seconds() - began
    value = Model(file["ward"]).value_of(plan["outcome"]["rows"])
    if value is None or abs(value - plan["utility"]) > 1:
        sys.exit(f"{folder}: we report {plan['utility']}, but the model finds {value}")
    return value, seconds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--cases", type=int, default=10)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--methods", default="best,hast,greedy")
    parser.add_argument("--highs-seconds", type=float, default=300)
    parser.add_argument("--selfroster", default="target/release/selfroster")
    args = parser.parse_args()
    results = {method: [] for method in args.methods.split(",")}
    for seed in range(args.first, args.first + args.cases):
        folder = args.folder / f"open-shifts-{seed}"
        if not (folder / "ward.json").exists():
            cases.make(args.selfroster, folder, seed)
        file = json.loads((folder / "ward.json").read_text())
        highs = peer(args.selfroster, folder, file, args.highs_seconds)
        line = f"{seed:3}  HiGHS {highs['utility']:.0f} (bound {highs['bound']:.0f}) in {highs['seconds']:.1f} s"
        for method, rows in results.items():
            value, seconds = ours(args.selfroster, folder, file, method)
            rows.append((100 - 100 * value / highs["bound"], seconds, highs["seconds"]))
            line += f" | {method} {rows[-1][0]:.2f}% in {seconds:.2f} s"
        print(line, flush=True)
    for method, rows in results.items():
        gaps, seconds, peers = zip(*rows)
        print(
            f"{method}: {mean(gaps):.2f}% under the bound on average and {max(gaps):.2f}% at worst;",
            f"{mean(seconds):.2f} s on average and {max(seconds):.2f} s at most;",
            f"HiGHS takes {mean(peers):.1f} s, {sum(peers) / sum(seconds):.0f} times as long",
        )
    return int(any(gap > TARGET for gap, _, _ in results.get("best", [])))


if __name__ == "__main__":
    sys.exit(main())
