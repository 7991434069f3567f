"""The sections on many cores, and on OpenCL devices."""
import os
import re
import signal
import subprocess
import time

from measure import BASE, BUILD, RENDER, WORKLOADS, ours, table

ENGLISH = os.environ | {"LC_ALL": "C.UTF-8", "LANGUAGE": "en"}


def threads() -> None:
    def seconds(count: int) -> float:
        return min(ours(f"samples=1e8 threads={count}")[1].wall for _ in range(3))

    cores = len(os.sched_getaffinity(0))
    one = seconds(1)
    counts = sorted({2**i for i in range(1, cores.bit_length())} | {cores} - {1})
    table("Threads", ["Threads", "Speed"], ([str(n), f"{one / seconds(n):.2f}×"] for n in counts))


def serial() -> None:
    def row(name: str, samples: str) -> list[str]:
        words = f"{BASE} {WORKLOADS[name]} device=cpu samples={samples} threads=64"
        total, alone, modelled = map(float, subprocess.check_output([BUILD / "bench" / "serial", words]).split())
        return [name, samples, f"{total:.0f} s", f"{alone / total:.2%}", f"{total / modelled:.0f}×"]

    table("The serial share of 64 threads' work", ["Workload", "Samples", "CPU time", "Serial", "Allows at 64 cores"],
          (row(*case) for case in (("classic", "1e9"), ("classic", "8e9"), ("zoom", "3e8"), ("zoom", "2e9"))))


def command(words: str) -> list[str]:
    return [str(RENDER), *(f"--{word}" for word in f"{BASE} {words} density=device.npy".split())]


def samples_in_ten_seconds(words: str) -> float:
    """What a device did not draw to the end, it gets no figure for."""
    said = subprocess.check_output(command(f"{words} seconds=10"), env=ENGLISH, stderr=subprocess.STDOUT, text=True)
    found = re.search(r"(\d+) samples in ([\d.]+) s", said)
    if not found or "goes on without" in said:
        raise SystemExit(said)
    return 10 * float(found[1]) / float(found[2])


def seconds_to_stop(words: str) -> float:
    """A film's frame is cancelled by a signal, where a still would be written."""
    film = [*command(f"{words} frames=2 seconds=100"), "--density=device-%d.npy"]
    with subprocess.Popen(film, stderr=subprocess.DEVNULL) as process:
        time.sleep(25)
        start = time.monotonic()
        process.send_signal(signal.SIGINT)
    return time.monotonic() - start


def devices() -> None:
    def row(word: str, name: str) -> list[str]:
        words = f"threads=auto device={word}"
        speeds = [samples_in_ten_seconds(f"{WORKLOADS[load]} {words}") / rate for load, rate in one_core.items()]
        return [word, name, *(f"{speed:.2f}×" for speed in speeds), f"{seconds_to_stop(words):.2f} s"]

    listed = subprocess.check_output([RENDER, "--list-devices"], env=ENGLISH, text=True).splitlines()
    one_core = {load: samples_in_ten_seconds(f"{WORKLOADS[load]} device=cpu") for load in ("classic", "zoom")}
    table("Samples in 10 s, against one core", ["Device", "Name", *one_core, "Cancel"],
          (row(*line.split(" (")[0].split(maxsplit=1)) for line in [*listed, "auto All that helps"]))
