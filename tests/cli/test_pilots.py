"""One pilot run for many shards, or for many frames."""
import shutil
import subprocess

import numpy as np
import pytest

from support.build import SAMPLES, Process, command, density, run

WIDE = "size=40x30 samples=500001 "
ZOOM = "size=40x30 samples=200k center=-1.7648 span=0.02 max-iterations=200/30 "


@pytest.mark.parametrize("words", [WIDE, ZOOM])
def test_shards_that_start_together_add_up_to_the_single_run(tmp_path, words):
    shards = [Process(command(f"{words} quiet shard={i}/3 checkpoint={i}.buddha pilot=pilot.buddha"),
                      cwd=tmp_path, stderr=subprocess.PIPE) for i in (1, 2, 3)]
    assert [(shard.communicate()[1], shard.returncode) for shard in shards] == [(b"", 0)] * 3
    files = sorted(tmp_path.iterdir())
    assert [path.name for path in files] == ["1.buddha", "2.buddha", "3.buddha", "pilot.buddha"]
    whole = density(tmp_path, words)
    assert np.array_equal(density(tmp_path, "merge", *files[:3]), whole)
    assert np.array_equal(density(tmp_path, "merge", *files), whole)


def test_the_file_takes_the_place_of_a_pilot_run(tmp_path):
    """The stored checkpoint has the map of an older pilot, which gives other grain than today's."""
    stored = np.load(SAMPLES / "zoom-v2.npz")
    shutil.copy(SAMPLES / "zoom-v2.buddha", tmp_path / "pilot")
    own = density(tmp_path, str(stored["settings"]))
    shared = density(tmp_path, f"{stored['settings']} pilot={tmp_path}/pilot")
    assert not np.array_equal(shared, own)
    assert (tmp_path / "pilot").read_bytes() == (SAMPLES / "zoom-v2.buddha").read_bytes()


@pytest.mark.parametrize("words, cause", [
    ("span=2 pilot=pilot", "cannot serve (span"),
    ("samples=1M pilot=pilot", "other limits"),
    ("pilot=notes", "cannot serve"),
    ("pilot=new checkpoint=./new", "Give another name"),
    ("pilot=new checkpoint=new.tmp", "Give another name"),
    ("pilot=new.lock checkpoint=new", "Give another name"),
    ("pilot=new.npy", "Give another name"),
    ("pilot=new frames=2 density=%d.npy", "without a file"),
])
def test_a_file_that_cannot_serve_is_refused_and_left(tmp_path, words, cause):
    run(WIDE + "pilot=pilot density=first.npy", cwd=tmp_path)
    (tmp_path / "notes").write_text("mine")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    said = run(f"{WIDE} density=new.npy {words}", status=2, cwd=tmp_path).stderr
    assert "pilot: " in said and cause in said
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.parametrize("move, middle", [
    ("turn-cr-zr=0..40", "turn-cr-zr=20"),
    ("center=-1.7648 span=0.04..0.0225", "center=-1.7648 span=0.03"),
])
def test_frames_that_share_a_map_have_the_stills_density(tmp_path, move, middle):
    words = "size=24x18 samples=4M max-iterations=100/20 "
    run(f"{words} frames=3 {move} density={tmp_path}/%d.npy")
    frame, still = np.load(tmp_path / "2.npy"), density(tmp_path, words + middle)
    assert not np.array_equal(frame, still)
    grain = np.median(np.abs(density(tmp_path, words + middle + " seed=1") - still))
    assert np.median(np.abs(frame - still)) < 1.5 * grain
    assert frame.sum() == pytest.approx(still.sum(), rel=0.03)


def test_a_films_shards_have_its_maps(tmp_path):
    words = "size=40x30 samples=100k frames=7 span=3..0.5 turn-cr-zr=0..20 "
    run(words + f"density={tmp_path}/whole-%d.npy")
    run(words + f"shard=2/3 threads=1 density={tmp_path}/part-%d.npy")
    for number in (2, 5):
        assert np.array_equal(np.load(tmp_path / f"part-{number}.npy"), np.load(tmp_path / f"whole-{number}.npy"))
