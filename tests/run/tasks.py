"""Small functions that workers run in place of the algebra. A claim's id tells them how to behave."""

import ctypes
import os
import signal
import sys
import time
from dataclasses import replace
from pathlib import Path

from verify.results import ClaimResult, Finding, Verdict


def echo(value, seconds=None):
    print("a stray print")
    return value


def pid():
    return os.getpid()


def surroundings():
    return [hash("beta"), os.environ["OPENBLAS_NUM_THREADS"], "sympy" in sys.modules]


def sleep(duration, seconds=None):
    time.sleep(duration)
    return duration


def announce_and_sleep(path, duration):
    """The first run leaves its process ids in `path` and sleeps; a later one returns at once."""
    if Path(path).exists():
        return "second try"
    Path(f"{path}.new").write_text(f"{os.getpid()} {os.getppid()}")
    os.replace(f"{path}.new", path)
    # In C, holding the interpreter's lock, as a stuck solver would.
    ctypes.PyDLL(None).sleep(duration)
    return "first try"


def die():
    os.kill(os.getpid(), signal.SIGKILL)


def fail():
    raise ZeroDivisionError("planted")


def allocate(size):
    return len(bytes(size))


def misbehave(how):
    if "hang" in how:
        time.sleep(600)
    if "die" in how:
        die()


def judge(paper, claim, seconds):
    _record("judge", paper, claim)
    if claim.id.startswith("false"):
        return ClaimResult(claim.id, claim.kind, Verdict.REFUTED, "No.", witness={"mu": "1/2"})
    misbehave(claim.id)
    if claim.id.startswith("late"):
        return ClaimResult(claim.id, claim.kind, Verdict.SUPPORTED, "No proof in time.", timed_out=True)
    verdict = {"likely": Verdict.SUPPORTED, "open": Verdict.UNDECIDED}.get(claim.id, Verdict.PROVED)
    return ClaimResult(claim.id, claim.kind, verdict, "So it is.", facts={"budget": seconds})


def explain(paper, claim, result, seconds):
    _record("explain", paper, claim)
    misbehave(claim.id)
    seen = " ".join(each.id for each in paper.claims)
    return replace(result, verdict=Verdict.PROVED, diagnosis=(f"Saw {seen}.",))


def survey(paper, seconds):
    _record("survey", paper, None)
    misbehave(" ".join(paper.model.parameters))
    return (Finding("unused-parameter", "One is unused."),), ()


def _record(step, paper, claim):
    with open(os.environ["STEP_LOG"], "a") as log:
        log.write(f"{step} {claim.id if claim else 'model'}\t{paper!r} {claim!r}\n")
