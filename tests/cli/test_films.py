import numpy as np
import pytest

from support.build import density, picture, read_picture, run

FILM = "size=40x30 samples=50k frames=3 span=4..1 turn-cr-zr=0..60 "


def test_frames_are_the_stills_in_between(tmp_path):
    run(FILM + f"density={tmp_path}/%d.npy")
    for number, words in enumerate(["span=4", "span=2 turn-cr-zr=30", "span=1 turn-cr-zr=60"], 1):
        assert np.array_equal(np.load(tmp_path / f"{number}.npy"),
                              density(tmp_path, "size=40x30 samples=50k " + words))


def test_finished_frames_are_skipped_and_the_name_is_no_format(tmp_path):
    (tmp_path / "%s%n-0002.png").write_text("mine")
    assert "skipped: 1" in run(FILM + f"output={tmp_path}/%s%n-%04d.png").stderr
    assert sorted(p.name for p in tmp_path.iterdir()) == [f"%s%n-000{i}.png" for i in (1, 2, 3)]
    assert (tmp_path / "%s%n-0002.png").read_text() == "mine"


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
