import os
import pty
import subprocess
import zlib

import numpy as np
import pytest

from support.build import GERMAN, SAMPLES, command, default_settings, density, picture, posix, preset_names, run

QUICK = "size=48x32 samples=100k "


def test_help_and_version():
    assert run("version").stdout.startswith("buddhabrot-render 1.")
    text = run("help").stdout
    for line in default_settings():
        assert f"--{line}\n" in text


@pytest.mark.parametrize("words, status, message", [
    ("outptu=a.png", 2, "did you mean “--output”"),
    ("max-iteration=5", 2, "did you mean “--max-iterations”"),
    ("output=a.png span=nan", 2, "span: “nan”"),
    ("output=a.png size=900000x900000", 2, "TiB of memory"),
    ("output=a.gif", 2, ".png, .jpg, .tif or .exr"),
    ("output=a.png depth=32", 2, "needs a .tif"),
    ("output=a.jpg depth=16", 2, "depth: 16 needs"),
    ("output=a.jpg background=transparent", 2, "cannot be transparent"),
    ("output=a.jpg size=70000x10", 2, "65500 pixels"),
    ("output=a.png gradient=Incandesent", 2, "did you mean “incandescent”"),
    ("output=a.png frames=2", 2, "frame-%04d.png"),
    ("output=a.png checkpoint=a.png", 2, "must name different files"),
    ("output=a.png preset=./gone.ini", 2, "gone.ini"),
    ("span=1", 2, "nothing to write"),
    ("output=no/such/a.png", 1, "No such file"),
    ("density=.", 1, "Is a directory"),
    ("checkpoint=no/such/a.buddha", 1, "No such file"),
])
def test_bad_input_is_refused_before_rendering(tmp_path, words, status, message):
    assert message in run("seconds=1e6 " + words, status=status, cwd=tmp_path).stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["spiral", "bands"])
def test_a_file_comes_before_a_built_in_preset(tmp_path, name):
    (tmp_path / name).write_text("span=1.234\n")
    assert "span=1.234\n" in run(f"preset={name} print-settings", cwd=tmp_path).stdout


def test_printed_settings_give_the_same_render(tmp_path):
    words = QUICK + "preset=green-cubic rotation=33.3 seed=9 turn-ci-zr=10"
    (tmp_path / "all.ini").write_text(run(words + " print-settings").stdout)
    assert np.array_equal(picture(tmp_path, words), picture(tmp_path, f"preset={tmp_path}/all.ini"))


@pytest.mark.parametrize("name", ["preset-v1.ini", *(f"picture-v1.{e}" for e in ("png", "tif", "jpg", "exr"))])
def test_stored_settings_still_load(name):
    lines = run(f"preset={SAMPLES / name} print-settings").stdout.splitlines()
    for line in (SAMPLES / "preset-v1.ini").read_text().splitlines()[2:]:
        assert line in lines


def test_stored_settings_of_version_2_load():
    assert set((SAMPLES / "preset-v2.ini").read_text().splitlines()[2:]) <= set(
        run(f"preset={SAMPLES}/preset-v2.ini print-settings").stdout.splitlines())


def test_a_png_with_its_settings_in_latin_1_loads(tmp_path):
    chunk = "tEXtComment\0Créé\n[buddhabrot]\nversion=1\nformula=abs(z)·z²+c\n".encode("latin-1")
    header = (SAMPLES / "picture-v1.png").read_bytes()[:33]
    (tmp_path / "a.png").write_bytes(header + (len(chunk) - 4).to_bytes(4, "big") + chunk
                                     + zlib.crc32(chunk).to_bytes(4, "big"))
    assert "formula=cabs(z)·z²+c\n" in run(f"preset={tmp_path}/a.png print-settings").stdout


def test_german_changes_messages_but_no_numbers(tmp_path):
    words = QUICK + "span=2.5 center-x=-0,25"
    run(words, f"--density={tmp_path}/german.npy", env=GERMAN)
    assert np.array_equal(np.load(tmp_path / "german.npy"), density(tmp_path, words))
    assert "span=2.5\n" in run(words + " print-settings", env=GERMAN).stdout
    assert "meinten Sie" in run("spam=1", env=GERMAN, status=2).stderr


def test_an_empty_view_says_so(tmp_path):
    assert "No orbit" in run(QUICK + f"center-x=99 output={tmp_path}/a.png").stderr


@posix
def test_progress_bar_only_on_a_terminal(tmp_path):
    words = f"size=50x50 seconds=0.4 output={tmp_path}/a.png"
    assert "\r" not in run(words).stderr and "[" not in run(words).stderr
    ours, theirs = pty.openpty()
    subprocess.run(command(words), stderr=theirs, check=True)
    assert b"%  noise" in os.read(ours, 65536)
    os.close(ours)
    os.close(theirs)


def test_presets_are_listed():
    assert {"nebulabrot", "zoom-deep", "green-morph", "nebula-ultra"} <= set(preset_names())


@pytest.mark.parametrize("first", ["a.png", "a.tif"])
def test_settings_survive_imagemagick(tmp_path, first):
    words = QUICK + "span=2.5 seed=7 "
    run(words + f"output={tmp_path}/{first}")
    subprocess.run(["convert", first, "-resize", "50%", "b.png"], cwd=tmp_path, check=True)
    assert b"zTXt" in (tmp_path / "b.png").read_bytes()
    assert run(f"preset={tmp_path}/b.png print-settings").stdout == run(words + "print-settings").stdout


@pytest.mark.parametrize("place", [b"span=2", b"tEXt", b"tEXtbuddha"])
def test_a_flipped_bit_in_a_pictures_settings_is_seen(tmp_path, place):
    data = bytearray((SAMPLES / "picture-v1.png").read_bytes())
    data[data.index(place[:5]) + len(place) - 1] ^= 1
    (tmp_path / "a.png").write_bytes(data)
    assert "damaged" in run(f"preset={tmp_path}/a.png print-settings", status=2).stderr
