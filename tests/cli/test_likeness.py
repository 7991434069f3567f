"""The finished picture against the truth: smoothing, faint zooms, edges, and the frames of a dive."""
import random
import re

import numpy as np
import pytest

from support.build import density, picture, read_picture, run

LINEAR = " tone=linear smooth=1 background=black colors=#ff0000"
HENON = "formula=1-1.4*x^2+y+i*0.3*x start=random orbits=trapped skip=30 max-iterations=500 "
CLIFFORD = ("formula=sin(-1.4*y)+cos(-1.4*x)+i*(sin(1.6*x)+0.7*cos(1.6*y)) start=random orbits=trapped skip=50 "
            "max-iterations=1000 center=0.3 span=3.8 ")


def reduced(image, factor):
    return image.reshape(image.shape[0] // factor, factor, -1, factor).mean(axis=(1, 3))


def likeness(a, b):
    return np.corrcoef((a - a.mean(axis=(0, 1))).ravel(), (b - b.mean(axis=(0, 1))).ravel())[0, 1]


def smoothed_and_raw(folder, words):
    raw = density(folder, words + LINEAR, f"--output={folder}/a.png")[..., 0]
    smoothed = read_picture(folder / "a.png")[..., 0]
    return smoothed / smoothed.sum(), raw / raw.sum()


def test_no_fog_lies_between_the_lines_of_an_attractor(tmp_path):
    smoothed, raw = smoothed_and_raw(tmp_path, HENON + "center=0.6314+0.1894i span=1e-3 size=96x96 samples=500k")
    assert reduced(smoothed, 8)[reduced(raw, 8) == 0].sum() * 64 < 0.03


def test_points_without_noise_stay_points(tmp_path):
    smoothed, raw = smoothed_and_raw(tmp_path, "formula=z^2+a a=-0.123+0.745i start=random orbits=trapped skip=200 "
                                               "max-iterations=500 center=0 span=2 size=96x96 samples=100k")
    assert (raw > 0).sum() == 3
    assert np.abs(smoothed - raw).sum() < 0.02


def test_fine_lines_are_not_taken_for_grain(tmp_path):
    smoothed, raw = smoothed_and_raw(tmp_path, CLIFFORD + "size=100x100 samples=10k")
    assert np.abs(smoothed - raw).sum() < 0.02


def test_no_threshold_shows_where_a_view_becomes_a_zoom(tmp_path):
    words = "center=-0.5+0.55i size=96x96 max-iterations=300 samples=1M"
    over, under = (picture(tmp_path, f"{words} span={span}")[..., 0] for span in (0.3001, 0.2999))
    assert np.abs(np.diff(under)).mean() == pytest.approx(np.abs(np.diff(over)).mean(), rel=0.1)


@pytest.mark.parametrize("span", [1e-5, 1e-7])
def test_a_deep_zoom_keeps_its_veil(tmp_path, span):
    words = "center=-1.15+0.2i size=32x32 samples=10M"
    assert density(tmp_path, f"{words} span={span}").mean(axis=(0, 1)) == pytest.approx(
        density(tmp_path, f"{words} span=3e-3").mean(axis=(0, 1)), rel=0.15)


def test_a_faint_figure_shows(tmp_path):
    done = run(f"center=0.66722+0.63991i span=0.00564 max-iterations=2001/1001/251 size=64x64 samples=50M "
               f"output={tmp_path}/a.png")
    assert "haze" not in done.stderr
    assert read_picture(tmp_path / "a.png")[..., 0].std() > 0.2


@pytest.mark.parametrize("view", ["center=-0.1595+1.0352i span=0.033 samples=4M",
                                  "center=-1.15+0.2i span=0.01 samples=2M",
                                  "center=-0.16+1.04i span=0.5 samples=2M", "samples=300k", "samples=3M"])
def test_the_reported_noise_is_the_difference_between_seeds(tmp_path, view):
    reported, pictures = [], []
    for seed in range(3):
        done = run(f"{view} max-iterations=500 size=160x160 seed={seed} output={tmp_path}/a.png" + LINEAR)
        reported.append(float(re.search(r"noise ([\d.]+)%", done.stderr)[1]) / 100)
        pictures.append(read_picture(tmp_path / "a.png")[..., 0])
    scaled = np.array([each / each.mean() for each in pictures])
    measured = np.sqrt((scaled.var(axis=0, ddof=1) / (scaled.mean(axis=0) + 0.05)).mean())
    assert 1 / 1.5 < np.mean(reported) / measured < 1.5


def test_edges_are_those_of_a_larger_picture_reduced(tmp_path):
    words = CLIFFORD + "samples=100k "
    truth = reduced(picture(tmp_path, words + "size=1200x1200")[..., 0], 6)
    errors = [np.sqrt(((picture(tmp_path, words + f"size=200x200 antialias={way}")[..., 0] - truth) ** 2).mean())
              for way in ("auto", "no")]
    assert errors[0] < 0.025 < 0.035 < errors[1]


def test_antialiasing_leaves_the_density_and_the_exact_tones(tmp_path):
    words = "size=80x150 samples=200k "
    assert np.array_equal(density(tmp_path, words), density(tmp_path, words + "antialias=no"))
    plain = picture(tmp_path, words + "tone=gamma antialias=no")
    assert np.array_equal(picture(tmp_path, words + "tone=gamma"), plain)
    assert not np.array_equal(picture(tmp_path, words + "tone=gamma antialias=3"), plain)


def test_every_frame_of_a_dive_shows_what_its_still_shows(tmp_path):
    run(f"frames=36 center=-0.48..-1.7548776662 span=2.9..0.01 size=40x40 samples=2e5 output={tmp_path}/%d.png")
    for number in range(12, 37, 2):
        still = picture(tmp_path, f"preset={tmp_path}/{number}.png")[..., :3]
        assert likeness(read_picture(tmp_path / f"{number}.png")[..., :3], still) > 0.75, number


@pytest.mark.parametrize("seed", range(8))
def test_a_job_that_nobody_prepared_for(tmp_path, seed):
    """A random formula, at a random bright place, against the textbook's way."""
    rng = random.Random(seed)
    number = f"({rng.uniform(-0.6, 0.6):.3f}{rng.uniform(-0.6, 0.6):+.3f}i)"
    formula = [f"conj(z)^3+{number}*z+c", f"z^2+c+{number}*p", f"z^2-0.6+0.5i+{number}/3", f"c*z*(1-z)+{number}/9"]
    run(f"formula={formula[seed % 4]} max-iterations=200 rotation=0 size=24x24 samples=200k output={tmp_path}/w.png")
    lines = run(f"preset={tmp_path}/w.png print-settings").stdout.splitlines()[2:]
    fitted = dict(line.split("=", 1) for line in lines)
    row, column = divmod(rng.choices(range(24 * 24), read_picture(tmp_path / "w.png")[..., 0].ravel() ** 8)[0], 24)
    pixel = float(fitted["span"]) / 24
    words = (f"preset={tmp_path}/w.png center-x={float(fitted['center-x']) + (column - 11.5) * pixel} "
             f"center-y={float(fitted['center-y']) - (row - 11.5) * pixel} span={pixel * rng.uniform(1, 8)}")
    truth = density(tmp_path, words + " size=8x8 sampler=uniform precision=double samples=20M")[..., 0]
    ours = reduced(picture(tmp_path, words + " size=96x96 samples=2M" + LINEAR)[..., 0], 12)
    assert np.abs(ours / ours.mean() - truth / truth.mean()).mean() < 0.06


def test_no_light_spills_into_a_julia_set(tmp_path):
    smoothed, raw = smoothed_and_raw(tmp_path, "formula=z^2+0.3985-0.3237i max-iterations=150 center=0.4658-0.5518i "
                                               "span=0.016 size=192x192 samples=3M")
    dark = reduced(raw, 8) == 0
    assert dark.mean() > 0.1 and reduced(smoothed, 8)[dark].sum() * 64 < 0.005


def test_a_channel_that_no_orbit_reaches_stays_dark(tmp_path):
    words = ("formula=z^2-0.4749+0.5847i max-iterations=150/30 center=-0.3193+0.1279i span=0.0156 rotation=0 "
             "size=64x64 samples=1M tone=linear smooth=1 colors=#ff0000/#0000ff")
    light = picture(tmp_path, words)
    assert light[..., 0].max() > 0.9 and light[..., 2].max() == 0
