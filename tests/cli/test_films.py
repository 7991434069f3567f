import numpy as np
import pytest

from support.build import density, openexr, picture, read_picture, run

FILM = "size=40x30 samples=50k frames=3 span=4..1 turn-cr-zr=0..60 "


def test_frames_are_the_stills_in_between(tmp_path):
    run(FILM + f"density={tmp_path}/%d.npy")
    for number, words in enumerate(["span=4", "span=2 turn-cr-zr=30", "span=1 turn-cr-zr=60"], 1):
        assert np.array_equal(np.load(tmp_path / f"{number}.npy"),
                              density(tmp_path, "size=40x30 samples=50k " + words))


def test_finished_frames_are_skipped_and_the_name_is_no_format(tmp_path):
    words = FILM + f"output={tmp_path}/%s%n-%04d.png"
    run(words + " shard=2/3")
    written = (tmp_path / "%s%n-0002.png").stat().st_ino
    assert "skipped: 1" in run(words + " threads=1").stderr
    assert sorted(p.name for p in tmp_path.iterdir()) == [f"%s%n-000{i}.png" for i in (1, 2, 3)]
    assert (tmp_path / "%s%n-0002.png").stat().st_ino == written


@pytest.mark.parametrize("target, change", [
    ("output=%d.png", "exposure=2"), ("output=%d.png", "span=4..2"), ("output=%d.png", "frames=5"),
    ("output=%d.tif", "samples=60k"), ("output=%d.tif", "depth=32"), ("output=%d.png", "depth=8"),
    ("density=%d.npy", "span=4..2"),
])
def test_only_the_same_film_resumes(tmp_path, target, change):
    run(FILM + f"{target} shard=2/3", cwd=tmp_path)
    before = sorted(tmp_path.iterdir())
    assert change.split("=")[0] + ": the frame “2." in run(FILM + f"{target} {change}", status=2, cwd=tmp_path).stderr
    assert sorted(tmp_path.iterdir()) == before
    assert "skipped: 1" in run(FILM + target, cwd=tmp_path).stderr


@pytest.mark.parametrize("option, ending", [("output", "png"), ("density", "npy")])
def test_a_foreign_file_is_no_frame(tmp_path, option, ending):
    (tmp_path / f"2.{ending}").write_text("mine")
    assert "is in the way" in run(FILM + f"{option}={tmp_path}/%d.{ending}", status=2).stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


@pytest.mark.parametrize("target, kept", [
    ("output=%d.png", -200), ("output=%d.jpg", -200), pytest.param("output=%d.exr", -200, marks=openexr),
    ("output=%d.tif", 0), ("density=%d.npy", -200),
])
def test_a_frame_that_was_cut_short_is_rendered_again(tmp_path, target, kept):
    run(FILM + target, cwd=tmp_path)
    (second,) = tmp_path.glob("2.*")
    whole = second.read_bytes()
    second.write_bytes(whole[:kept])
    said = run(FILM + target, cwd=tmp_path).stderr
    assert "is damaged" in said and "skipped: 2" in said
    assert second.read_bytes() == whole or ".tif" in target and len(second.read_bytes()) == len(whole)


def test_shards_share_out_the_frames(tmp_path):
    run(FILM + f"frames=5 shard=2/2 output={tmp_path}/%d.png")
    assert sorted(p.name for p in tmp_path.iterdir()) == ["2.png", "4.png"]


@pytest.mark.parametrize("tone", ["auto", "linear", "log"])
def test_exposure_does_not_flicker(tmp_path, tone):
    run(f"size=200x200 samples=400k frames=8 seed=1..8 span=3..2.8 tone={tone} output={tmp_path}/%d.png")
    light = np.array([read_picture(tmp_path / f"{i}.png")[..., :3].mean() for i in range(1, 9)])
    assert np.abs(light[1:-1] / ((light[:-2] + light[2:]) / 2) - 1).max() < 0.02


@pytest.mark.parametrize("tone", ["auto", "gamma"])
def test_a_frame_as_a_preset_gives_that_still(tmp_path, tone):
    run(FILM + f"tone={tone} output={tmp_path}/%d.png")
    assert np.array_equal(picture(tmp_path, f"preset={tmp_path}/2.png"), read_picture(tmp_path / "2.png"))
