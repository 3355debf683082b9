"""Fails unless a header keeps all that an earlier one declares: compare.py EARLIER.h CURRENT.h

Functions, types and constants may be added, and structs may grow at the end. Nothing else may change.
"""

import re
import sys
from pathlib import Path


def declarations(path: str) -> tuple[set[str], dict[str, str]]:
    """Every constant, type and function, and apart from them each struct's fields."""
    text = re.sub(r"/\*.*?\*/", "", Path(path).read_text(), flags=re.DOTALL)
    constants = re.findall(r"^#define (?!EDGECUT_VERSION)\w+ \(?-?\d+\)?$", text, re.MULTILINE)
    text = " ".join(text.split())
    others = re.findall(r"(?:typedef|edgecut_status|const char \*|int32_t) ?[^;{}#]*edgecut_[^;{}#]*;", text)
    structs = dict(re.findall(r"typedef struct (\w+) \{(.*?)\}", text))
    return {*constants, *(it for it in others if it.startswith("typedef") or "(" in it)}, structs


def main() -> None:
    (earlier, earlier_structs), (current, structs) = map(declarations, sys.argv[1:])
    broken = sorted(earlier - current)
    broken += [name for name, fields in earlier_structs.items() if not structs.get(name, "").startswith(fields)]
    if broken:
        sys.exit("changed or gone since the release:\n" + "\n".join(broken))


if __name__ == "__main__":
    main()
