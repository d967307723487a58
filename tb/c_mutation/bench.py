"""A private copy of the project, and benches that link other objects into it and run its tests."""

import json
import os
import re
import shlex
import shutil
import signal
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

SUITES = ["board", "capture", "waveform"]
MEMORY_BYTES = 2 << 30
FILE_BYTES = 64 << 20


class Failure(Exception):
    """The run cannot go on."""


def output_of(command: list[str], folder: Path) -> str:
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if result.returncode:
        raise Failure(f"{shlex.join(command)} failed:\n{result.stdout[-4000:]}{result.stderr}")
    return result.stdout


@dataclass(frozen=True)
class Test:
    suite: str
    name: str


class Project:
    """A copy of the checkout, built without optimisation and with an object for each file."""

    def __init__(self, checkout: Path, folder: Path, jobs: int) -> None:
        self.source, self.build = folder / "source", folder / "build"
        self.copy(checkout)
        if not (self.build / "build.ninja").exists():
            output_of(["cmake", "-S", "source", "-B", "build", "-G", "Ninja",
                       "-DCMAKE_C_COMPILER=gcc", "-DCMAKE_BUILD_TYPE=None", "-DHT1621_UNITY=OFF",
                       "-DHT1621_REQUIRE_ALL=ON", "-DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=gold"], folder)
        programs = [f"test_{suite}" for suite in SUITES] + ["ht1621sim"]
        output_of(["ninja", f"-j{jobs}", *programs], self.build)
        self.links = {program: self.link_command(program) for program in programs}
        entries = json.loads((self.build / "compile_commands.json").read_text("utf-8"))
        self.compilers: dict[Path, list[str]] = {
            Path(entry["file"]): shlex.split(entry["command"])[:-4] for entry in entries}

    def copy(self, checkout: Path) -> None:
        """Files that have not changed since an earlier run keep their times, and their objects."""
        listing = output_of(["git", "ls-files", "-zco", "--exclude-standard"], checkout)
        for name in listing.split("\0"):
            old, new = checkout / name, self.source / name
            if old.is_file() and not (new.exists() and old.read_bytes() == new.read_bytes()):
                new.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(old, new)

    def link_command(self, program: str) -> list[str]:
        lines = output_of(["ninja", "-t", "commands", program], self.build).splitlines()
        return shlex.split(lines[-1].split(" && ")[1])

    def program_path(self, program: str) -> str:
        command = self.links[program]
        return command[command.index("-o") + 1]

    def tests(self) -> list[Test]:
        found = []
        for suite in SUITES:
            group = ""
            listing = output_of([self.program_path(f"test_{suite}"), "--list"], self.build)
            for line in listing.splitlines():
                if heading := re.match(r"(\w+): \d+ test", line):
                    group = heading[1]
                else:
                    found.append(Test(suite, f"{group}/{line.split()[1]}"))
        return found

    def compile(self, file: str, text: Path, result: Path, *options: str) -> Path:
        """Compiles a text in the place of one of the project's files."""
        original = self.source / file
        output_of([*self.compilers[original], f"-I{original.parent}", *options,
                   "-c", str(text), "-o", str(result)], self.build)
        return result


class Bench:
    """A folder with programs of its own, so that several can work at once."""

    def __init__(self, project: Project, folder: Path) -> None:
        self.project, self.folder, self.log = project, folder, folder / "log"
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        (folder / "lib").symlink_to(project.build / "lib")
        shell = "tb/support/shell.c"
        self.shell = project.compile(shell, project.source / shell, folder / "shell.o",
                                     "-UBINARY_DIR", f'-DBINARY_DIR="{folder}"')
        self.extras: list[str] = []
        self.linked: set[str] = set()

    def use(self, *extras: object) -> None:
        """These objects come first in each link, and so hide their namesakes in the libraries."""
        self.extras, self.linked = [str(extra) for extra in extras], set()

    def link(self, program: str, *extras: str) -> Path:
        path = self.folder / self.project.program_path(program)
        if program not in self.linked:
            path.parent.mkdir(parents=True, exist_ok=True)
            linker, *rest = self.project.links[program]
            rest[rest.index("-o") + 1] = str(path)
            # The extras may need any of the libraries that the simulator does.
            libraries = [word for word in self.project.links["ht1621sim"]
                         if word.endswith((".a", ".so")) or word.startswith("-l")]
            output_of([linker, *self.extras, *extras, *rest, "-Wl,--as-needed", *libraries],
                      self.project.build)
            self.linked.add(program)
        return path

    def run(self, tests: list[Test], cpu_seconds: int) -> tuple[list[Test], float]:
        """Runs tests of one suite until one fails. Gives those that failed, and the time taken."""
        suite = tests[0].suite
        if suite != "board":
            self.link("ht1621sim")
        program = self.link(f"test_{suite}", str(self.shell))
        options = ["--jobs=1", "--fail-fast", f"--filter=@({'|'.join(t.name for t in tests)})"]
        scratch = self.folder / "scratch"
        scratch.mkdir()
        environment = os.environ | {"TMPDIR": str(scratch), "GCOV_PREFIX": str(self.folder),
                                    "GCOV_PREFIX_STRIP": "99"}
        limits = [f"--cpu={cpu_seconds}", f"--data={MEMORY_BYTES}", f"--fsize={FILE_BYTES}"]
        start = time.monotonic()
        with open(self.log, "wb") as log, subprocess.Popen(
                ["prlimit", "--core=0", *limits, program, *options],
                cwd=scratch, env=environment, stdin=subprocess.DEVNULL, stdout=log, stderr=log,
                start_new_session=True) as process:
            try:
                # The limit on CPU time ends a loop. This one is for a test that sleeps.
                process.wait(30 + 5 * cpu_seconds)
            except subprocess.TimeoutExpired:
                os.killpg(process.pid, signal.SIGKILL)
        seconds = time.monotonic() - start
        shutil.rmtree(scratch, ignore_errors=True)
        printed = self.log.read_text("utf-8", "replace").replace("::", "/")
        if process.returncode:
            return [test for test in tests if f"[FAIL] {test.name}:" in printed] or tests, seconds
        return [], seconds
