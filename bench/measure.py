"""What the benchmark's sections share: the workloads, and how time and noise are measured."""
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build-bench"
RENDER = BUILD / "cli" / "buddhabrot-render"
BASE = "size=1000x1000 escape-radius=2 skip=0 center-x=-0.5 span=3 threads=1 "
WORKLOADS = {
    "classic": "",
    "long": "max-iterations=50000/5000/500",
    "zoom": "size=500x500 max-iterations=50000/5000/500 center-x=-0.1592 center-y=-1.0317 span=0.05",
    "bands": "min-iterations=200/20/5 max-iterations=1000/199/19 skip=1",
    "tilted": "max-iterations=300/30 center-x=-0.2 center-y=0.4 span=1.5 rotation=30",
    "anti": "orbits=trapped max-iterations=500/50",
    "cloud": "orbits=all max-iterations=200/20",
    "green": "coefficients=0.3/-0.6/0.5 conjugate=yes max-iterations=200 escape-radius=3 center-x=0 span=5",
    "turned": "max-iterations=500/50 turn-cr-zr=40 turn-ci-zi=25",
    "logistic": "orbits=trapped max-iterations=300 skip=100 start=random-real region=-2/0.25/0/0 "
                "plane=cr/zr center-x=-0.9 span=4.2 rotation=0",
    "ship": "max-iterations=500/50 formula=(abs(x)+i*abs(y))^2+c",
    "spiral": "max-iterations=256/50 center-x=0 span=4 formula=conj(z)^3+(-0.93+0.17i)*z+c",
    "phoenix": "max-iterations=300/30 formula=z^2+c-0.4*p",
    "cosine": "max-iterations=100/20 escape-radius=20 center-x=0 span=8 formula=c*cos(z)",
    "julia": "start=random center-x=0 span=3.2 formula=z^2+(-0.8+0.156i)",
    "classic, 4000²": "size=4000x4000",
}


@dataclass
class Cost:
    cpu: float
    wall: float


def execute(command: list[str]) -> Cost:
    start = time.monotonic()
    _, status, usage = os.wait4(os.posix_spawn(command[0], command, os.environ), 0)
    if status:
        sys.exit(f"failed: {' '.join(command)}")
    return Cost(usage.ru_utime + usage.ru_stime, time.monotonic() - start)


def render(words: str, under: Iterable[str] = (), program: Path = RENDER) -> Cost:
    return execute([*under, str(program), "--quiet", *(f"--{word}" for word in words.split())])


def ours(words: str, program: Path = RENDER) -> tuple[Array, Cost]:
    """On the processor, unless the words name a device."""
    device = "device=cpu" if program == RENDER else ""
    cost = render(f"{BASE} {device} {words} density=ours.npy", program=program)
    return np.load("ours.npy").astype(float), cost


def textbook(words: str) -> tuple[Array, Cost]:
    Path("textbook.raw").unlink(missing_ok=True)
    cost = execute([str(BUILD / "bench" / "textbook"), BASE + words, "textbook.raw"])
    width, height = [word for word in (BASE + words).split() if word.startswith("size=")][-1][5:].split("x")
    return np.fromfile("textbook.raw", np.float32).reshape(int(height), int(width), -1).astype(float), cost


def read_picture(path: Path) -> Array:
    """Red, green and blue of each pixel in turn, from 0 to 1."""
    raw = subprocess.check_output(["convert", path, "-depth", "16", "-endian", "LSB", "rgb:-"])
    return np.frombuffer(raw, "<u2") / 65535.0


def variance(runs: Array) -> float:
    """Between seeds, against the brightness of each pixel's 5×5 surroundings; summed over channels."""
    mean = runs.mean(axis=0)
    height, width, _ = mean.shape
    padded = np.pad(mean, ((2, 2), (2, 2), (0, 0)), mode="symmetric")
    local = np.zeros_like(mean)
    for y, x in np.ndindex(5, 5):
        local += padded[y:y + height, x:x + width] / 25
    level = mean.mean(axis=(0, 1))
    return float(((runs.var(axis=0, ddof=1) / (local + 0.05 * level)).mean(axis=(0, 1)) / level).sum())


def price(program: Callable[[str], tuple[Array, Cost]], words: str, seconds: float = 4, seeds: int = 3) -> float:
    """Variance × CPU time: the lower, the sooner a given noise is reached."""
    runs = [program(f"{words} seconds={seconds} seed={seed}") for seed in range(1, seeds + 1)]
    return variance(np.stack([density for density, _ in runs])) * float(np.mean([cost.cpu for _, cost in runs]))


def table(title: str, heads: list[str], rows: Iterable[list[str]]) -> None:
    print(f"\n### {title}\n\n| {' | '.join(heads)} |\n{'|---' * len(heads)}|", flush=True)
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
