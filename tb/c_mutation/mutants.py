"""The faults that can be planted in a C file, and a seeded order for them."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

# clang-format puts spaces around every binary operator, which tells it from a pointer's * or &.
OPERATORS = {
    "<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==", "&&": "||", "||": "&&",
    "+": "-", "-": "+", "*": "/", "/": "*", "%": "/", "&": "|", "|": "&", "^": "|",
    "<<": ">>", ">>": "<<", "+=": "-=", "-=": "+=", "|=": "&=", "&=": "|=",
}
WORDS = {"true": "false", "false": "true", "++": "--", "--": "++", "!": "", "~": ""}

NOT_CODE = re.compile(
    r"""/\*.*?\*/ | //[^\n]* | "(?:\\.|[^"\\])*" | '(?:\\.|[^'\\])*' | ^\#(?!define)[^\n]*""",
    re.DOTALL | re.MULTILINE | re.VERBOSE)
OPERATOR = re.compile(r"(?<= )[-+*/%&|^<>=!]+(?=\s)")
WORD = re.compile(r"\b(?:true|false)\b|\+\+|--|!(?!=)|~")
NUMBER = re.compile(r"(?<![\w.])(?:0x[0-9a-fA-F]+|\d+)(?=U?L*(?![\w.]))")
# One more byte in a buffer is no fault.
BUFFER_SIZE = re.compile(r"\bchar \w+\[\d+\]")
CONDITION = re.compile(r"\bif \((.*?)\)(?= \{$|$)", re.MULTILINE)
STATEMENT = re.compile(
    r"(?:[;{})]|\belse|:)\s*\n +"
    r"((?!(?:if|for|while|switch|return|sizeof)\b)[*(]?[a-zA-Z_][\w.>\[\]()*-]*"
    r"(?:\(| [-+|&]?=\s|\+\+|--)[^;]*)(?=;)")


@dataclass(frozen=True)
class Mutant:
    name: str  # It stays the same for as long as the text of its line does.
    file: str
    line: int
    start: int
    end: int
    replacement: str

    def plant(self, text: str) -> str:
        return text[:self.start] + self.replacement + text[self.end:]

    def describe(self, text: str) -> str:
        before = text[:self.start].rpartition("\n")[2].lstrip()
        after = text[self.end:].partition("\n")[0]
        old = " ".join(text[self.start:self.end].split())
        change = f"[-{old}-]" + (f"{{+{self.replacement}+}}" if self.replacement else "")
        return f"{self.name} {self.file}:{self.line}: {before}{change}{after}"


def digest(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def blank(match: re.Match[str]) -> str:
    return re.sub(r"[^\n]", " ", match[0])


def changes(text: str) -> Iterator[tuple[int, int, str]]:
    code = NOT_CODE.sub(blank, text)
    for match in OPERATOR.finditer(code):
        if match[0] in OPERATORS:
            yield *match.span(), OPERATORS[match[0]]
    for match in WORD.finditer(code):
        yield *match.span(), WORDS[match[0]]
    for match in NUMBER.finditer(BUFFER_SIZE.sub(blank, code)):
        yield *match.span(), str(int(match[0], 16 if "x" in match[0] else 10) + 1)
    for match in CONDITION.finditer(code):
        if match[1].count("(") == match[1].count(")"):
            yield *match.span(1), "0"
    for match in STATEMENT.finditer(code):
        yield *match.span(1), ""


def mutants_of(root: Path, file: str) -> Iterator[Mutant]:
    text = (root / file).read_text("utf-8")
    lines = text.split("\n")
    alike: Counter[tuple[str, str, str]] = Counter()
    for start, end, replacement in changes(text):
        line = text.count("\n", 0, start)
        key = (lines[line].strip(), text[start:end], replacement)
        alike[key] += 1
        yield Mutant(digest(file, key, alike[key])[:8], file, line + 1, start, end, replacement)


def in_seeded_order(mutants: list[Mutant], seed: int) -> list[Mutant]:
    """No mutant's rank depends on another, so an edit leaves the rest of a sample as it was."""
    return sorted(mutants, key=lambda mutant: digest(seed, mutant.name))
