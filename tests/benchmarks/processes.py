"""Whole processes, timed by the wall clock."""

import json
import subprocess
import sys
import time


def timed(*command, timeout=600):
    """Seconds and standard output. A process that outlasts the timeout has no output."""
    began = time.perf_counter()
    try:
        output = subprocess.run(list(map(str, command)), capture_output=True, timeout=timeout, check=False).stdout
    except subprocess.TimeoutExpired:
        output = b""
    return time.perf_counter() - began, output.decode(errors="replace")


def solve(source, target, seconds, seed, *flags):
    """Seconds, and the JSON of `ttdesk solve` on one core."""
    options = ("--time", seconds, "--seed", seed, "--workers", 1, "--json", *flags)
    spent, output = timed(sys.executable, "-m", "ttdesk", "solve", source, "-o", target, *options)
    return spent, json.loads(output)


def judge(tool, *arguments):
    return timed(sys.executable, tool, *arguments)[1].strip()
