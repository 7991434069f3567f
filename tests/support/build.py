"""Where the programs under test are, and how to run the command line."""
import os
import signal
import subprocess
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("BUDDHABROT_BUILD", ROOT / "build")).resolve()
WINDOWS = (BUILD / "cli" / "buddhabrot-render.exe").exists()
RENDER = BUILD / "cli" / ("buddhabrot-render" + ".exe" * WINDOWS)
EMULATOR = os.environ.get("BUDDHABROT_EMULATOR", "").split()  # for a build for another system
PLUG_IN = BUILD / "plug-in" / "buddhabrot"
SAMPLES = ROOT / "tests" / "samples"
ENGLISH = {"LC_ALL": "C.UTF-8", "LANGUAGE": "en"}
GERMAN = {"LC_ALL": "de_DE.UTF-8", "LANGUAGE": "de"}

posix = pytest.mark.skipif(WINDOWS, reason="needs POSIX's signals, limits, links or shell")
openexr = pytest.mark.skipif(not list(BUILD.glob("cli/*.p/write-exr.c.o*")), reason="built without OpenEXR")


def command(settings, *more):
    """The command for a string of `key=value` words, and further arguments."""
    return [*EMULATOR, str(RENDER), *(f"--{word}" for word in settings.split()), *map(str, more)]


def run(settings, *more, status=0, env=None, **options):
    done = subprocess.run(command(settings, *more), capture_output=True, encoding="utf-8", timeout=300,
                          env=os.environ | (env or ENGLISH), check=False, **options)
    assert done.returncode == status, f"status {done.returncode}: {done.stderr}"
    return done


class Process(subprocess.Popen):
    """A program that takes every signal in the usual way, though this one may run under nohup or in the background.
    When a test fails or runs out of time, the program is killed and not waited for."""

    def __init__(self, arguments, preexec_fn=lambda: None, **options):
        def prepare():
            signal.pthread_sigmask(signal.SIG_SETMASK, [])
            for number in signal.valid_signals() - {signal.SIGKILL, signal.SIGSTOP}:
                signal.signal(number, signal.SIG_DFL)
            preexec_fn()

        super().__init__(arguments, preexec_fn=prepare, **options)

    def __exit__(self, failure, *more):
        try:
            if failure:
                self.kill()
            super().__exit__(failure, *more)
        finally:
            self.kill()


def density(folder, settings, *more):
    run(settings, f"--density={folder}/density.npy", *more)
    return np.load(f"{folder}/density.npy")


def picture(folder, settings, *more):
    run(settings, f"--output={folder}/picture.png", *more)
    return read_picture(f"{folder}/picture.png")


def read_picture(path):
    """Display values from 0 to 1, as (height, width, RGBA)."""
    size = subprocess.check_output(["identify", "-quiet", "-format", "%h %w", path], text=True)
    raw = subprocess.check_output(["convert", "-quiet", path, "-set", "colorspace", "sRGB",
                                   "-depth", "16", "-endian", "LSB", "rgba:-"])
    return np.frombuffer(raw, "<u2").reshape(*map(int, size.split()), 4) / 65535


def to_linear(display):
    return np.where(display <= 0.04045, display / 12.92, ((display + 0.055) / 1.055) ** 2.4)


def preset_names():
    return [line.split()[0] for line in run("list-presets").stdout.splitlines()]


def default_settings():
    """As `key=value` lines. Those that are fitted are printed as numbers, and offered as `auto`."""
    fitted = {"start", "start-radius", "region", "escape-radius", "center-x", "center-y", "span", "levels",
              "source-view"}
    pairs = [line.split("=", 1) for line in run("print-settings").stdout.splitlines()[2:]]
    return [f"{key}={'auto' if key in fitted else value}" for key, value in pairs]
