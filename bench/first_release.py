"""The sections that hold this tree against release 1.0, which is built from the git history."""
import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import numpy as np

from measure import BUILD, RENDER, ROOT, WORKLOADS, Array, execute, ours, price, read_picture, render, table

COMMIT = "3a3cf6d"


def built(source: Path, folder: Path, target: str) -> Path:
    if not (folder / "build.ninja").exists():
        subprocess.run(["meson", "setup", folder, source], stdout=sys.stderr, check=True)
    subprocess.run(["ninja", "-C", folder, target], stdout=sys.stderr, check=True)
    return folder / target


def first(target: str = "cli/buddhabrot-render") -> Path:
    source = BUILD / COMMIT
    if not source.exists():
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", f"--prefix={COMMIT}/", COMMIT])
        subprocess.run(["tar", "-x", "-C", BUILD], input=archive, check=True)
    return built(source, source / "build", target)


def in_turns(before: Callable[[], float], now: Callable[[], float], times: int) -> tuple[float, float]:
    """The least of each, measured in turns, so that both meet the same load."""
    pairs = [(before(), now()) for _ in range(times)]
    return min(pair[0] for pair in pairs), min(pair[1] for pair in pairs)


def counting() -> None:
    def row(name: str, floor: float) -> list[str]:
        before, now = in_turns(lambda: price(lambda words: ours(words, old), WORKLOADS[name]),
                               lambda: price(ours, WORKLOADS[name]), 2)
        return [name, f"{before / now:.2f}×", f"{floor}×"]

    old = first()
    table("Gain over release 1.0", ["Workload", "Gain", "Floor"],
          (row(*case) for case in (("classic", 1.5), ("bands", 1.5), ("tilted", 1.5), ("classic, 4000²", 2))))


def finishing() -> None:
    def row(ending: str, ceiling: float) -> list[str]:
        words = f"size=3840x2160 samples=2e6 output=finished.{ending}"
        before, now = in_turns(lambda: render(words, program=old).cpu, lambda: render(words, program=RENDER).cpu, 5)
        return [ending, f"{now / before:.2f}", str(ceiling)]

    old = first()
    table("CPU time of 3840×2160 with 2 million samples, against release 1.0", ["File", "Time", "Ceiling"],
          (row(*case) for case in (("tif", 0.4), ("png", 0.55))))


def detail(frames: Array) -> float:
    """The contrast between neighbouring pixels, less their noise: that cancels between frames of two seeds."""
    edges = np.diff(frames, axis=2)
    return float(np.sqrt((edges[0] * edges[1]).mean()))


def films() -> None:
    def measure(program: Path, turn: str) -> tuple[float, float, float]:
        """The mean second difference, the detail, and the CPU time."""
        def film(words: str) -> tuple[Array, float]:
            shutil.rmtree("film", ignore_errors=True)
            os.mkdir("film")
            cost = render(f"size=500x500 max-iterations=50000/5000/500 threads=1 seconds=1 frames=12 {turn} {words} "
                          "output=film/%02d.png", program=program)
            paths = sorted(Path("film").glob("*.png"))
            return np.stack([read_picture(path).reshape(500, 500, 3) for path in paths]), cost.cpu

        frames, seconds = film("device=cpu" * (program == RENDER))
        other, _ = film("seed=100 shard=1/12")
        return float(np.abs(np.diff(frames, 2, axis=0)).mean()), detail(np.stack([frames[0], other[0]])), seconds

    def row(degrees: float) -> list[str]:
        before, now = (measure(program, f"turn-cr-zr=20..{20 + 11 * degrees:g}") for program in (old, RENDER))
        return [f"{degrees}°", *(f"{new / was:.2f}" for new, was in zip(now, before))]

    old = first()
    table("A turn with long orbits, at 1 s a frame, against release 1.0. The ceiling for a slow one is 0.4",
          ["Turn in each frame", "Second difference", "Detail", "CPU time"], map(row, (0.01, 0.03, 0.1, 0.3)))


def poster() -> None:
    def seconds(plug_in: Path) -> float:
        profile = Path("profile").resolve()
        shutil.rmtree(profile, ignore_errors=True)
        for folder in ("plug-ins", "gradients"):
            (profile / folder).mkdir(parents=True)
        shutil.copy(plug_in, profile / "plug-ins")
        os.environ["GIMP2_DIRECTORY"] = str(profile)
        gimp = ["/usr/bin/env", "gimp-console-2.10", "-i", "-d", "-f"]
        execute([*gimp, "-b", "(gimp-quit 0)"])
        script = ('(let* ((image (car (plug-in-buddhabrot RUN-NONINTERACTIVE -1 -1 "size=10000x10000 samples=2e7")))'
                  '       (port (open-output-file "width.txt")))'
                  '  (write (car (gimp-image-width image)) port) (close-output-port port))')
        Path("width.txt").unlink(missing_ok=True)
        cost = execute([*gimp, "-b", script, "-b", "(gimp-quit 0)"])
        if Path("width.txt").read_text(encoding="ascii") != "10000":
            sys.exit("GIMP made no poster")
        return cost.wall

    old, new = first("plug-in/buddhabrot"), built(ROOT, BUILD / "with-gimp", "plug-in/buddhabrot")
    before, now = in_turns(lambda: seconds(old), lambda: seconds(new), 1)
    table("10000×10000 as layers in GIMP 2.10, with 20 million samples", ["Release 1.0", "Now", "Ratio", "Ceiling"],
          [[f"{before:.0f} s", f"{now:.0f} s", f"{now / before:.2f}", "0.5"]])
