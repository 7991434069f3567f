"""Every way of stopping saves, and limits of the machine are seen."""
import os
import resource
import signal
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest

from support.build import ENGLISH, RENDER, ROOT, Process, command, density, picture, read_picture, run
from support.gimp import wait_for

ENDLESS = "size=1500x1500 sampler=uniform samples=1e14 checkpoint-seconds=1000 "
LARGE = "size=5000x5000 samples=1M threads=1 "


def start(words, *more, **options):
    return Process(command(words, *more),
                   **{"stderr": subprocess.PIPE, "text": True, "env": os.environ | ENGLISH} | options)


def threads_of(process):
    return len(list(Path(f"/proc/{process.pid}/task").iterdir()))


def wait_for_work(process):
    wait_for(lambda: threads_of(process) > 1, "the render to start")


def wait_for_line(process, text):
    assert any(text in line for line in process.stderr), f"no line with {text}"


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGINT, signal.SIGHUP, signal.SIGUSR1, signal.SIGXCPU])
def test_no_number_of_signals_loses_the_checkpoint(tmp_path, how):
    with start(ENDLESS + f"checkpoint={tmp_path}/a.buddha") as process:
        wait_for_work(process)
        while process.poll() is None:
            process.send_signal(how)
            time.sleep(0.01)
    assert process.returncode == 1 and names_in(tmp_path) == ["a.buddha"]
    assert density(tmp_path, "merge", tmp_path / "a.buddha").max() > 0


def test_under_nohup_a_hangup_stops_nothing(tmp_path):
    with start(f"size=99x99 seconds=1 output={tmp_path}/a.png",
               preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_IGN)) as process:
        wait_for_work(process)
        process.send_signal(signal.SIGHUP)
        process.communicate()
    assert process.returncode == 0


def test_a_closed_log_loses_no_picture(tmp_path):
    with start(ENDLESS + f"size=100x100 output={tmp_path}/a.png") as process:
        wait_for_work(process)
        process.stderr.close()
        process.send_signal(signal.SIGINT)
    assert process.returncode == 1 and read_picture(tmp_path / "a.png")[..., :3].std() > 0.05


def test_a_stop_in_a_long_pilot_gives_a_usable_picture(tmp_path):
    with start(f"size=200x200 noise=0.0001 threads=1 output={tmp_path}/a.png") as process:
        wait_for(lambda: int(Path(f"/proc/{process.pid}/stat").read_text().split()[13]) > 100, "a second's work")
        process.terminate()
    assert np.abs(read_picture(tmp_path / "a.png") - picture(tmp_path, "size=200x200 samples=10M")).mean() < 0.01


def test_writing_is_told_and_only_a_second_ctrl_c_gives_it_up(tmp_path):
    with start(LARGE + f"output={tmp_path}/a.png") as process:
        wait_for_line(process, "Writing")
        process.send_signal(signal.SIGINT)
        wait_for_line(process, "Finishing the file")
        time.sleep(0.25)
        process.send_signal(signal.SIGINT)
        wait_for_line(process, "is not written")
    assert process.returncode == 1 and names_in(tmp_path) == []


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_a_merge_can_be_stopped_and_leaves_nothing(tmp_path, how):
    run(LARGE + f"checkpoint={tmp_path}/a.buddha")
    with start(f"merge threads=1 output={tmp_path}/a.tif", tmp_path / "a.buddha") as process:
        wait_for_line(process, "Writing")
        process.send_signal(how)
        assert how == signal.SIGKILL or "No samples are lost" in process.stderr.read()
    assert process.returncode != 0 and names_in(tmp_path) == ["a.buddha"]


def test_ctrl_c_on_the_parallel_recipe_saves_each_shard(tmp_path):
    with Process([ROOT / "examples" / "parallel.sh", "2", *command(ENDLESS + "size=4000x4000")[1:]],
                 cwd=tmp_path, start_new_session=True, stderr=subprocess.DEVNULL,
                 env={"PATH": f"{RENDER.parent}:/usr/bin:/bin", "HOME": tmp_path}) as process:
        wait_for(lambda: len(list(tmp_path.glob("*.lock"))) == 2, "both shards to start")
        os.killpg(process.pid, signal.SIGINT)
    assert sorted(path.name for path in tmp_path.glob("part-*")) == ["part-1.buddha", "part-2.buddha"]


@pytest.mark.parametrize("limit, megabytes", [(resource.RLIMIT_AS, 150), (resource.RLIMIT_AS, 250),
                                              (resource.RLIMIT_AS, 400), (resource.RLIMIT_DATA, 100)])
def test_many_threads_under_a_memory_limit(tmp_path, limit, megabytes):
    words = f"samples=5M threads=16 output={tmp_path}/a.png"
    run(words, f"--density={tmp_path}/a.npy", preexec_fn=lambda: resource.setrlimit(limit, (megabytes << 20,) * 2))
    assert np.array_equal(np.load(tmp_path / "a.npy"), density(tmp_path, "samples=5M"))


def test_what_a_memory_limit_cannot_hold_is_refused(tmp_path):
    for words, cause in (("size=4000x4000", "size: "), ("size=99x99 samples=1e12", "samples: ")):
        assert cause in run(words + f" output={tmp_path}/a.png", status=2,
                            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (150 << 20,) * 2)).stderr


@pytest.mark.parametrize("words", [
    "preset=golden output=a.jpg", "preset=zoom-crown output=a.tif checkpoint=a.buddha", "preset=cosine output=a.png",
    "preset=dive frames=3 output=%d.png", f"formula={'sin(' * 20}z{')' * 20}+c output=a.png",
])
def test_half_a_mebibyte_of_stack_is_enough(tmp_path, words):
    """It is what a thread gets on macOS."""
    run(words + " size=64x64 samples=200k seconds=none noise=none threads=3", cwd=tmp_path,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_STACK, (512 << 10,) * 2))


def test_threads_follow_the_affinity(tmp_path):
    with start(f"size=99x99 seconds=0.5 output={tmp_path}/a.png",
               preexec_fn=lambda: os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])) as process:
        counts = set()
        while process.poll() is None:
            counts.add(threads_of(process))
    assert max(counts) == 2, "the program's own, and one that draws"


def test_a_file_system_without_locks(tmp_path):
    subprocess.run(["cc", "-shared", "-fPIC", "-o", tmp_path / "shim.so", Path(__file__).with_name("no-flock.c")],
                   check=True)
    env = ENGLISH | {"LD_PRELOAD": str(tmp_path / "shim.so")}
    words = f"size=20x20 sampler=uniform checkpoint={tmp_path}/a.buddha "
    with start(words + "samples=1e14", env=env) as process:
        wait_for_work(process)
        assert "in use" in run(words, status=1, env=env).stderr
        process.kill()
    run(words + "samples=1000", env=env)
    assert names_in(tmp_path) == ["a.buddha", "shim.so"]
