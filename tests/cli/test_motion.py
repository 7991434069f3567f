"""Motion blur, and grain that stands still."""
import numpy as np
import pytest

from support.build import density, read_picture, run

SMALL = "size=40x30 max-iterations=60/20 "


def frames_of(folder, settings, name="f"):
    run(f"{settings} density={folder}/{name}-%03d.npy")
    return np.stack([np.load(path) for path in sorted(folder.glob(f"{name}-*.npy"))]).astype(float)


def distance(a, b):
    return np.abs(a - b).sum() / b.sum()


@pytest.mark.parametrize("more, key, ends, at", [
    ("", "rotation", "30..150", lambda t: 30 + 120 * t),  # whose middle frame is symmetric
    ("center=-0.2+0.3i", "span", "12..0.75", lambda t: 12 / 16 ** t),
    ("center-x=-0.4 span=0.8", "center-y", "-0.3..1.3", lambda t: 1.6 * t - 0.3),
    ("formula=z^2+a*z+c", "a", "0-1i..0+1i", lambda t: f"0{2 * t - 1:+}i"),
    ("formula=z^a+c", "a", "2..4", lambda t: 2 + 2 * t),  # whose middle frame is a polynomial
    ("formula=z^2+c+a*p", "a", "-0.6..0.6", lambda t: 1.2 * t - 0.6),
    ("sampler=uniform", "coefficients", "-1/1..1/1", lambda t: f"{2 * t - 1}/1"),
])
def test_a_blurred_frame_is_the_mean_over_its_shutter(tmp_path, more, key, ends, at):
    words = f"{SMALL} start=zero region=-2/2/-2/2 escape-radius=4 center=-0.48 span=2.9 {more} "
    blurred, = frames_of(tmp_path, words + f"samples=8M frames=3 shard=2/3 motion-blur=1 {key}={ends}")
    truth = np.mean([density(tmp_path, words + f"samples=400k seed={i} {key}={at(0.25 + (i + 0.5) / 80)}")
                     for i in range(40)], axis=0)
    assert distance(blurred, truth) < 0.015
    assert distance(density(tmp_path, words + f"samples=8M {key}={at(0.5)}"), truth) > 0.06


@pytest.mark.parametrize("move", ["turn-ci-zr=0..50", "coefficients=0/1/0..0/1/0..0/1/0.3", "span=0.02..0.01"])
def test_a_blur_has_the_same_bits_on_any_device(tmp_path, move):
    words = f"{SMALL} samples=20k frames=3 shard=2/3 motion-blur=0.5 center=-0.1+0.7i {move} "
    assert np.array_equal(frames_of(tmp_path, words + "device=cpu threads=1", "cpu"),
                          frames_of(tmp_path, words + "device=opencl", "opencl"))


def steps(frames):
    return np.abs(np.diff(frames, 2, axis=0)).mean(axis=(1, 2, 3))


@pytest.mark.parametrize("move", [
    "turn-cr-zr=0..0.2", "rotation=89.9..90.1 motion-blur=0.5", "plane=cr/zr turn-ci-zr=-0.1..0.1",
    "center=-0.1592-1.0317i span=0.0124..0.01238",
])
@pytest.mark.parametrize("limit", ["samples=300k", "seconds=0.1", "noise=0.2"])
def test_grain_does_not_boil(tmp_path, move, limit):
    words = f"size=80x80 max-iterations=3000 frames=5 {move} {limit} "
    assert steps(frames_of(tmp_path, words)).max() < 0.4 * steps(frames_of(tmp_path, words + "seed=1..5", "g")).mean()


def test_shards_agree_on_a_time_limit(tmp_path):
    words = "size=60x60 frames=4 seconds=0.2 exposure=1..2 "
    frames_of(tmp_path, words + "shard=1/2 threads=1")
    frames = frames_of(tmp_path, words + "shard=2/2")
    assert np.array_equal(frames[0], frames[3])
    assert not list(tmp_path.glob(".*budgets*"))


@pytest.mark.parametrize("move", [
    "loop=yes turn-ci-zi=0..360 colors=red..blue..red", "loop=yes center=-0.1+0.7i span=2..0.5..2",
    "loop=ping-pong ease=smooth span=3..1 motion-blur=1",
])
def test_a_loop_has_no_seam(tmp_path, move):
    said = run(f"size=40x40 samples=30k frames=24 {move} output={tmp_path}/%02d.png").stderr
    frames = np.stack([read_picture(path) for path in sorted(tmp_path.glob("*.png"))])
    change = np.abs(frames - np.roll(frames, 1, axis=0)).mean(axis=(1, 2, 3))
    assert 0 < change[0] < 1.3 * max(change[1], change[-1]) and "jump" not in said


def test_an_open_loop_is_warned_of(tmp_path):
    assert "span does not end where" in run(f"{SMALL} samples=9 frames=2 loop=yes span=3..2 quiet",
                                            f"--output={tmp_path}/%d.png").stderr


def pictures_of(folder, settings):
    run(f"{settings} output={folder}/%02d.png")
    return np.stack([read_picture(path)[..., :3] for path in sorted(folder.glob("*.png"))])


def test_a_dive_does_not_jump_where_it_becomes_a_zoom(tmp_path):
    """Single long orbits make one film's sharpness waver, so this takes the mean of three."""
    sharpness = []
    for seed in range(3):
        (tmp_path / str(seed)).mkdir()
        frames = pictures_of(tmp_path / str(seed), "size=120x120 max-iterations=50000 samples=300k "
                                                   f"center=-0.15-0.87i frames=60 span=0.9..0.1 seed={seed}")
        sharpness.append(np.log(np.abs(np.diff(frames, axis=2)).mean(axis=(1, 2, 3))))
    assert np.abs(np.diff(np.mean(sharpness, axis=0))).max() < 0.2


def test_a_dark_passage_stays_dark_by_default(tmp_path):
    words = "size=60x60 samples=500k frames=4 center=-0.48..-0.1592-1.0317i span=2.9..0.0124 max-iterations=500 "
    (tmp_path / "held").mkdir()
    own, held = pictures_of(tmp_path, words + "levels=each"), pictures_of(tmp_path / "held", words)
    assert np.median(held[2]) < 0.5 * np.median(own[2])
    assert np.abs(held[0] - own[0]).mean() < 0.02


def test_a_falling_seed_changes_the_grain(tmp_path):
    frames = frames_of(tmp_path, SMALL + "samples=9k frames=2 seed=2..1 motion-blur=0.5")
    assert not np.array_equal(*frames)


def test_a_blurred_frame_of_another_motion_is_refused(tmp_path):
    words = SMALL + f"samples=9k frames=2 motion-blur=1 output={tmp_path}/%d.png "
    run(words + "rotation=0..1 shard=1/2")
    assert "“0..1”, not “0..300”" in run(words + "rotation=0..300", status=2).stderr
