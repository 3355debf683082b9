"""Solves a job through ctypes and the JSON call: solve.py PATH_OF_LIBRARY"""

import json
import sys
from ctypes import CDLL, byref, c_char_p, c_size_t, c_void_p, string_at
from pathlib import Path
from typing import Any


def solve(library: CDLL, job: dict[str, Any]) -> Any:
    """Returns the plan. Other threads run meanwhile, as ctypes releases the interpreter's lock."""
    library.edgecut_last_error.restype = c_char_p
    text = json.dumps(job).encode()
    plan, data, size = c_void_p(), c_void_p(), c_size_t()
    if library.edgecut_solve_json(text, c_size_t(len(text)), None, byref(plan)) != 0:
        raise ValueError(library.edgecut_last_error().decode())
    try:
        library.edgecut_buffer_data(plan, byref(data), byref(size))
        return json.loads(string_at(data, size.value))
    finally:
        library.edgecut_buffer_free(plan)


if __name__ == "__main__":
    library = CDLL(str(Path(sys.argv[1]).resolve()))
    job = {
        "stock": [{"id": "SRA1", "width": 900, "height": 640, "trim": 10}],
        "pieces": [{"id": "flyer", "width": 210, "height": 148, "quantity": 500, "allowance": 3}],
    }
    plan = solve(library, job)
    for pattern in plan["patterns"]:
        print(f"{pattern['count']} x {pattern['stock']}: {len(pattern['pieces'])} up")
    print(f"{plan['summary']['pieces']} pieces on {plan['summary']['sheets']} sheets ({plan['status']})")
