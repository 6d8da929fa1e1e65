"""`selfroster weekends` on cases built round a perfect answer, judged by their generator.

    python3 bench/weekends/run.py TOOLS FOLDER [--cases 400] [--first 0] [-- FLAGS FOR selfroster weekends]

TOOLS holds `weekend_cases.py`. Cases are made in FOLDER and used again. Times are the whole command's, from start to
exit. Without flags, the exit status is 1 unless 99% are perfect, all are filled and none has a fault.
"""

import argparse
import importlib
import resource
import subprocess
import sys
import time
from pathlib import Path
from statistics import mean, median


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("tools", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--cases", type=int, default=400)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--selfroster", default="target/release/selfroster")
    parser.add_argument("flags", nargs="*")
    args = parser.parse_intermixed_args()
    sys.path.insert(0, str(args.tools))
    generator = importlib.import_module("weekend_cases")
    verdicts, processor, elapsed = [], [], []
    for seed in range(args.first, args.first + args.cases):
        folder = args.folder / f"weekends-{seed}"
        ward, roster = folder / "ward.json", folder / "roster.csv"
        if not ward.exists():
            generator.make(folder, seed)
            sheets = {"shifts": "shifts", "demand": "demand", "roster": "proposals", "staff": "staff"}
            flags = [f"--{flag}={folder / name}.csv" for flag, name in sheets.items()]
            subprocess.run([args.selfroster, "import", *flags, "-o", ward], check=True, capture_output=True)
        used, began = processor_seconds(), time.perf_counter()
        subprocess.run([args.selfroster, "weekends", ward, "-o", roster, *args.flags], check=True, capture_output=True)
        elapsed.append(1000 * (time.perf_counter() - began))
        processor.append(1000 * (processor_seconds() - used))
        verdicts.append(generator.judge(folder, generator.read_grid(roster)[1]))
        if not args.flags and not verdicts[-1]["perfect"]:
            print(f"{folder.name}: {verdicts[-1]}", file=sys.stderr)
    perfect = mean(verdict["perfect"] for verdict in verdicts)
    filled = mean(verdict["unfilled"] == 0 for verdict in verdicts)
    faults = sum(len(verdict["faults"]) for verdict in verdicts)
    print(f"{args.cases} cases: {perfect:.2%} perfect, {filled:.2%} filled, {faults} faults")
    for name, times in {"elapsed": elapsed, "processor": processor}.items():
        print(f"{name} ms a case: mean {mean(times):.1f}, median {median(times):.1f}, most {max(times):.0f}")
    return int(not args.flags and (perfect < 0.99 or filled < 1 or faults > 0))


if __name__ == "__main__":
    sys.exit(main())
