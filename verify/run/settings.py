"""How a run is carried out."""

import os
from dataclasses import dataclass
from pathlib import Path

from verify.errors import InputError, Problem

TIMEOUT = 60.0
MEMORY = 4.0
CACHE = Path(".odeaudit-cache")
LONGEST_TIMEOUT = 1e9


@dataclass(frozen=True)
class Settings:
    timeout: float = TIMEOUT  # seconds for each step
    jobs: int | None = None  # None: one for each core, or for each thread of the cluster
    cache: Path | None = CACHE
    scheduler: str | None = None
    memory: float = MEMORY  # GB for each worker

    def __post_init__(self) -> None:
        rules = [
            ("--timeout", self.timeout, 0 < self.timeout <= LONGEST_TIMEOUT, "seconds above 0, such as 60"),
            ("--jobs", self.jobs, self.jobs is None or 1 <= self.jobs <= 4096, "a count from 1 to 4096"),
            ("--memory", self.memory, 1 <= self.memory <= 4096, "gigabytes from 1 to 4096"),
        ]
        problems = [
            Problem(flag, None, f"{value} is out of range.", f"Give {wanted}.")
            for flag, value, valid, wanted in rules
            if not valid
        ]
        if problems:
            raise InputError(problems)

    @property
    def local_jobs(self) -> int:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        return self.jobs or cores or 1
