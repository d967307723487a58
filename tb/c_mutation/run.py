#!/usr/bin/env python3
"""Plants faults in a copy of the C code, one at a time, and counts those that the tests catch.

Exits with 1 if they catch under 90%, and with 2 if the run could not be made.
"""

import argparse
import math
import os
import re
import sys
import tempfile
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from enum import Enum
from pathlib import Path
from queue import SimpleQueue
from typing import TypeVar

sys.dont_write_bytecode = True  # The imports below would leave a cache in the checkout.

from bench import Bench, Failure, Project, Test, output_of  # noqa: E402
from mutants import Mutant, in_seeded_order, mutants_of  # noqa: E402

# Each folder, and the tests that its mutants face. A survivor costs a run of them all, so the
# slowest are left out, such as those that need Icarus or GTKWave.
FOLDERS = {
    "sim/library/checker": r"board/",
    "sim/sources/capture": r"capture/(?!device/|vcd/words_)|waveform/replay/of_",
    "sim/library/waveform": r"waveform/(?!gtkwave/|wav/|sigrok/|files/the_fst|replay/on_every)",
}
LEAST_PERCENT = 90
# Undefined behaviour fails a test, as it does in the sanitized build.
TRAPS = ["-fsanitize=undefined", "-fsanitize-undefined-trap-on-error"]
MUTANT_OPTIONS = ["-O2", "-Werror=uninitialized", "-Werror=return-type", *TRAPS]

Item = TypeVar("Item")
Result = TypeVar("Result")


class Verdict(Enum):
    CAUGHT = "caught"
    SURVIVED = "survived"
    UNREACHED = "unreached"
    BROKEN = "does not compile"
    SAME = "compiles to the same code"


COUNTED = (Verdict.CAUGHT, Verdict.SURVIVED, Verdict.UNREACHED)


def folder_of(file: str) -> str:
    return next(folder for folder in FOLDERS if file.startswith(folder))


class Campaign:
    def __init__(self, project: Project, folder: Path, jobs: int) -> None:
        self.project, self.folder, self.jobs = project, folder, jobs
        self.files = sorted(str(path.relative_to(project.source)) for path in project.compilers
                            if any(path.is_relative_to(project.source / f) for f in FOLDERS))
        self.idle: SimpleQueue[Bench] = SimpleQueue()
        self.benches = [Bench(project, folder / f"bench{job}") for job in range(jobs)]
        for bench in self.benches:
            self.idle.put(bench)
        self.seconds: dict[Test, float] = {}
        self.reach: dict[str, dict[int, set[Test]]] = defaultdict(lambda: defaultdict(set))
        self.catches: Counter[tuple[str, Test]] = Counter()
        self.unmutated: dict[str, bytes] = {}

    def each(self, work: Callable[[Bench, Item], Result],
             items: Iterable[Item]) -> Iterator[Result]:
        def on_idle_bench(item: Item) -> Result:
            bench = self.idle.get()
            try:
                return work(bench, item)
            finally:
                self.idle.put(bench)

        with ThreadPoolExecutor(self.jobs) as pool:
            yield from pool.map(on_idle_bench, items)

    def text_of(self, file: str) -> str:
        return (self.project.source / file).read_text("utf-8")

    def instrument(self, _: Bench, file: str) -> Path:
        result = self.folder / (file.replace("/", "-") + ".o")
        self.project.compile(file, self.project.source / file, result, "--coverage", *TRAPS)
        for bench in self.benches:
            notes = result.with_suffix(".gcno")
            (bench.folder / notes.name).symlink_to(notes)
        return result

    def trace(self, bench: Bench, test: Test) -> tuple[Test, str]:
        failed, self.seconds[test] = bench.run([test], 120)
        if failed:
            log = bench.log.read_text("utf-8", "replace")
            raise Failure(f"{test.name} of {test.suite} fails with no mutant:\n{log}")
        counts = list(bench.folder.glob("*.gcda"))
        listing = output_of(["gcov", "--stdout", *map(str, counts)], bench.folder) if counts else ""
        for path in counts:
            path.unlink()
        return test, listing

    def run_unmutated(self, folder: str) -> None:
        """Every test must pass. Notes how long each takes, and which lines it reaches."""
        objects = list(self.each(self.instrument, [f for f in self.files if f.startswith(folder)]))
        for bench in self.benches:
            bench.use("--coverage", *objects)
        tests = [test for test in self.project.tests()
                 if re.match(FOLDERS[folder], f"{test.suite}/{test.name}")]
        for test, listing in self.each(self.trace, tests):
            for part in listing.split(f":Source:{self.project.source}/")[1:]:
                lines = self.reach[part.partition("\n")[0]]
                for count, line in re.findall(r"\n *(\d+|#####)\*?: *(\d+):", part):
                    lines[int(line)].update([] if count == "#####" else [test])
        print(f"{folder}: with no mutant, its {len(tests)} tests pass", flush=True)

    def batches_for(self, mutant: Mutant) -> list[list[Test]]:
        """The tests that reach it, the most promising first, in batches that grow."""
        lines = self.reach[mutant.file]
        # A table or a macro has no line that runs, so any test of its file may depend on it.
        tests = lines[mutant.line] if mutant.line in lines else set().union(*lines.values())
        batches: list[list[Test]] = []
        for test in sorted(tests, key=lambda test:
                           self.seconds[test] / (1 + self.catches[mutant.file, test])):
            if batches and len(batches[-1]) < len(batches) and batches[-1][0].suite == test.suite:
                batches[-1].append(test)
            else:
                batches.append([test])
        return batches

    def compile(self, bench: Bench, file: str, text: str) -> bytes:
        (bench.folder / "mutant.c").write_text(text, "utf-8")
        return self.project.compile(file, bench.folder / "mutant.c", bench.folder / "mutant.o",
                                    *MUTANT_OPTIONS).read_bytes()

    def judge(self, bench: Bench, mutant: Mutant) -> Verdict:
        text = self.text_of(mutant.file)
        if mutant.file not in self.unmutated:
            self.unmutated[mutant.file] = self.compile(bench, mutant.file, text)
        try:
            code = self.compile(bench, mutant.file, mutant.plant(text))
        except Failure:
            return Verdict.BROKEN
        if code == self.unmutated[mutant.file]:
            return Verdict.SAME
        bench.use(bench.folder / "mutant.o")
        batches = self.batches_for(mutant)
        for batch in batches:
            failed, _ = bench.run(batch, 1 + math.ceil(2 * max(self.seconds[t] for t in batch)))
            if failed:
                self.catches[mutant.file, failed[0]] += 1
                return Verdict.CAUGHT
        return Verdict.SURVIVED if batches else Verdict.UNREACHED

    def judge_first(self, count: int, mutants: list[Mutant]) -> dict[Mutant, Verdict]:
        """The next in order takes the place of each that does not count."""
        verdicts: dict[Mutant, Verdict] = {}
        while batch := mutants[len(verdicts):][:count]:
            for mutant, verdict in zip(batch, self.each(self.judge, batch)):
                verdicts[mutant] = verdict
                count -= verdict in COUNTED
                if verdict in (Verdict.SURVIVED, Verdict.UNREACHED):
                    print(verdict.value, mutant.describe(self.text_of(mutant.file)), flush=True)
        return verdicts


def summarise(verdicts: dict[Mutant, Verdict]) -> bool:
    counted = [mutant for mutant in verdicts if verdicts[mutant] in COUNTED]
    for folder in FOLDERS:
        own = [verdicts[mutant] for mutant in counted if folder_of(mutant.file) == folder]
        print(f"{folder}: {own.count(Verdict.CAUGHT)} of {len(own)} caught")
    totals = Counter(verdicts.values())
    print(f"Not counted: {totals[Verdict.BROKEN]} that do not compile, "
          f"and {totals[Verdict.SAME]} that compile to the same code.")
    if not counted:
        raise Failure("no mutant counts")
    caught = totals[Verdict.CAUGHT]
    passed = 100 * caught >= LEAST_PERCENT * len(counted)
    print(f"{'PASSED' if passed else 'FAILED'}: {caught} of {len(counted)} caught, "
          f"{100 * caught / len(counted):.1f}%; at least {LEAST_PERCENT}% must be.")
    return passed


def run(options: argparse.Namespace, folder: Path) -> bool:
    project = Project(Path(__file__).resolve().parents[2], folder, options.jobs)
    campaign = Campaign(project, folder, options.jobs)
    mutants = [mutant for file in campaign.files for mutant in mutants_of(project.source, file)]
    print(f"{len(campaign.files)} files have {len(mutants)} possible mutants.", flush=True)
    if options.names:
        mutants = [mutant for mutant in mutants if mutant.name in options.names]
        if unknown := set(options.names) - {mutant.name for mutant in mutants}:
            raise Failure(f"no mutant is named {', '.join(unknown)}; has its line changed?")
    for mutated in sorted({folder_of(mutant.file) for mutant in mutants}):
        campaign.run_unmutated(mutated)
    count = len(options.names) or options.count
    return summarise(campaign.judge_first(count, in_seeded_order(mutants, options.seed)))


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError
    return int(text)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="plant only these mutants")
    parser.add_argument("--seed", type=int, default=2, help="chooses the sample (default: 2)")
    parser.add_argument("--count", type=positive, default=300, help="its size (default: 300)")
    parser.add_argument("--jobs", type=positive, default=os.cpu_count() or 1)
    parser.add_argument("--keep", type=Path, metavar="FOLDER",
                        help="build there, and keep the build for the next run")
    options = parser.parse_args()
    try:
        with tempfile.TemporaryDirectory(prefix="ht1621-mutants-") as temporary:
            return 0 if run(options, (options.keep or Path(temporary)).resolve()) else 1
    except (Failure, OSError) as failure:
        print(f"{parser.prog}: {failure}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
