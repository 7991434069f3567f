"""What is different on Windows, under Wine."""
import os
import re
import shutil
import signal
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest

from support.build import (EMULATOR, ENGLISH, GERMAN, RENDER, ROOT, WINDOWS, Process, command, density, picture,
                           read_picture, run)

pytestmark = pytest.mark.skipif(not WINDOWS, reason="needs a build for Windows")
QUICK = "size=48x32 samples=100k "
LETTERS = "Größe 絵 🌀"


def as_on_windows(path):
    return "Z:" + str(path).replace("/", "\\")


def test_paths_with_any_letters(tmp_path):
    folder = tmp_path / LETTERS
    folder.mkdir()
    start = as_on_windows(folder / LETTERS)
    run(QUICK + "frames=2 rotation=0..9", f"--output={start}-%d.tif")
    assert "skipped: 2" in run(QUICK + "frames=2 rotation=0..9", f"--output={start}-%d.tif").stderr
    run(QUICK, f"--checkpoint={start}.buddha", f"--output={start}.png")
    assert sorted(os.listdir(folder)) == [LETTERS + end for end in ("-1.tif", "-2.tif", ".buddha", ".png")]
    assert np.array_equal(picture(tmp_path, "", f"--preset={start}.png"), read_picture(folder / f"{LETTERS}.png"))
    assert LETTERS in run("merge density=a.npy", f"{start}.gone", status=1, cwd=tmp_path).stderr


def test_names_that_differ_in_case_are_one_file(tmp_path):
    assert "different files" in run(QUICK + "output=ä.png checkpoint=Ä.PNG", status=2, cwd=tmp_path).stderr


def test_wildcards_are_expanded_for_a_merge(tmp_path):
    for i in (1, 2):
        run(QUICK + f"shard={i}/2 checkpoint={tmp_path}/é-{i}.buddha")
    assert np.array_equal(density(tmp_path, "merge", as_on_windows(tmp_path / "é-*.buddha")), density(tmp_path, QUICK))
    assert "none-*" in run("merge density=a.npy", "none-*", status=1, cwd=tmp_path).stderr


def test_gimps_profile_is_the_roaming_one(tmp_path):
    (roaming,) = Path(os.environ["WINEPREFIX"]).glob("drive_c/users/*/AppData/Roaming")
    presets = roaming / "GIMP" / "3.0" / "buddhabrot" / "presets"
    presets.mkdir(parents=True, exist_ok=True)
    (presets / "12%3A30.ini").write_text("span=1.234\r\n")
    assert "span=1.234\n" in run("preset=12:30 print-settings", cwd=tmp_path).stdout


def test_translations_are_unpacked_into_a_folder_with_any_letters(tmp_path):
    cache = as_on_windows(tmp_path / LETTERS)
    env = GERMAN | {"XDG_CACHE_HOME": cache, "WINEXDG_CACHE_HOME": cache}
    assert "meinten Sie" in run("spam=1", env=env, status=2).stderr
    assert list((tmp_path / LETTERS).rglob("*.mo"))


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_a_second_ctrl_c_or_a_kill_leaves_the_old_file(tmp_path, how):
    (tmp_path / "a.png").write_text("the last take")
    with Process(command(f"size=5000x5000 samples=1M threads=1 output={tmp_path}/a.png"),
                 stderr=subprocess.PIPE, text=True, env=os.environ | ENGLISH) as process:
        assert any("Writing" in line for line in process.stderr)
        process.send_signal(signal.SIGINT)
        assert any("Finishing the file" in line for line in process.stderr)
        time.sleep(0.25)
        process.send_signal(how)
        assert how == signal.SIGKILL or "is not written" in process.stderr.read()
    time.sleep(0.5)
    assert os.listdir(tmp_path) == ["a.png"] and (tmp_path / "a.png").read_text() == "the last take"


def test_ffmpeg_is_run_and_heard(tmp_path):
    (tmp_path / "bin").mkdir()
    subprocess.run(["x86_64-w64-mingw32-gcc", "-o", tmp_path / "bin" / "ffmpeg.exe",
                    Path(__file__).with_name("stand-in-ffmpeg.c")], check=True)
    words = (QUICK + "frames=3 rotation=0..9", f"--output={LETTERS}.mp4")
    assert "needs the program ffmpeg" in run(*words, status=2, cwd=tmp_path).stderr
    env = ENGLISH | {"WINEPATH": f"{os.environ['WINEPATH']};{tmp_path}/bin"}
    assert ": No room. " in run(*words, status=1, cwd=tmp_path, env=env | {"FAULT": "1"}).stderr
    run(*words, cwd=tmp_path, env=env)
    assert (tmp_path / f"{LETTERS}.mp4").read_bytes() == b"\x89PNG\r\n" and len(os.listdir(tmp_path)) == 2


def test_no_wide_vector_is_moved_as_if_the_stack_were_aligned():
    code = subprocess.check_output(["x86_64-w64-mingw32-objdump", "-d", "--no-show-raw-insn", RENDER], text=True)
    assert re.search(r"vmovups +%zmm\d+,\S*\(%r[sb]p\)", code)
    assert not re.findall(r"vmov(?:aps|apd|dqa\d*) +(?:%[yz]mm\d+,\S*\(.*|\S*\).*%[yz]mm.*)", code)


def test_the_library_exports_its_header():
    (library,) = RENDER.parents[1].glob("core/*.dll")
    table = subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", library], text=True)
    exported = re.findall(r"^\t\[ *\d+\] (?:\+base\[ *\d+\] +\w+ )?(\w+)$", table, re.M)
    header = (ROOT / "core" / "buddhabrot.h").read_text()
    assert set(exported) == set(re.findall(r"(buddhabrot_\w+)\(", header))


def test_the_zips_folder_needs_nothing_else(tmp_path):
    subprocess.run([ROOT / "packaging" / "windows" / "gather", RENDER, os.environ["WINEPATH"], tmp_path / LETTERS],
                   env=os.environ | {"OBJDUMP": "x86_64-w64-mingw32-objdump"}, check=True)
    subprocess.run([*EMULATOR, tmp_path / LETTERS / RENDER.name, "--samples=9000", "--size=9x9", "--output=a.tif"],
                   cwd=tmp_path, env=os.environ | {"WINEPATH": ""}, check=True)
    assert read_picture(tmp_path / "a.tif").shape[:2] == (9, 9)


def test_opencl_is_loaded_from_its_dll(tmp_path):
    words = "size=30x30 samples=300k "
    assert np.array_equal(density(tmp_path, words + "device=opencl"), density(tmp_path, words + "device=cpu"))


def test_ending_while_a_driver_loads_is_a_success(tmp_path):
    calls = re.findall(r"^ +\w+\([^,]+, (\w+),", (ROOT / "core" / "device" / "opencl" / "api.h").read_text(), re.M)
    (tmp_path / "calls.def").write_text("EXPORTS\n" + "".join(f"cl{call}=stall\n" for call in calls))
    subprocess.run(["x86_64-w64-mingw32-gcc", "-shared", "-o", "OpenCL.dll", "calls.def",
                    Path(__file__).with_name("stalled-opencl.c")], cwd=tmp_path, check=True)
    program = shutil.copy(RENDER, tmp_path)
    done = subprocess.run([*EMULATOR, program, "--size=9x9", "--seconds=1.5", "--density=a.npy"], cwd=tmp_path,
                          env=os.environ | {"WINEDLLOVERRIDES": "opencl=n"}, capture_output=True, timeout=60,
                          check=True)
    assert b"The driver is busy" in done.stderr and np.load(tmp_path / "a.npy").any()
