"""Fails unless each code block of the manual in a host's language is part of an example, which the tests run."""

import re
import sys
from pathlib import Path

SUFFIXES = {"c": "c", "cpp": "cpp", "csharp": "cs", "pascal": "pas", "python": "py"}


def squeezed(code: str) -> str:
    return " ".join(code.split())


def main() -> None:
    checked, stray = 0, []
    for page in [*Path().glob("README.md"), *sorted(Path("docs").glob("*.md"))]:
        for language, code in re.findall(
            r"^```(\w*)\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE
        ):
            if language in SUFFIXES:
                checked += 1
                examples = Path("examples").rglob(f"*.{SUFFIXES[language]}")
                if not any(squeezed(code) in squeezed(example.read_text("utf-8")) for example in examples):
                    stray.append(f"{page}: this is in no example:\n{code}")
    if stray or not checked:
        sys.exit("\n".join(stray) or "the manual has no snippets")


if __name__ == "__main__":
    main()
