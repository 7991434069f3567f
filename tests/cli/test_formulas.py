"""Typed formulas in all that the command line does."""
import shutil

import numpy as np
import pytest

from support.build import SAMPLES, density, picture, read_picture, run

SPIRAL = "size=48x48 max-iterations=60 center=0 span=4 formula=conj(z)^3+a*z+c "


def plain_density(step, limit, radius, span):
    """Of a grid of c in the default region, unturned, on 12×12 pixels."""
    side = (np.arange(900) + 0.5) / 225 - 2
    c = (side + 1j * side[:, None]).ravel()
    z, p, points = np.zeros_like(c), np.zeros_like(c), []
    alive = np.arange(c.size)
    with np.errstate(all="ignore"):
        for _ in range(limit):
            z, p = step(z, c[alive], p), z
            points.append((alive, z))
            inside = np.abs(z) <= radius
            alive, z, p = alive[inside], z[inside], p[inside]
    drawn = np.concatenate([z[~np.isin(orbits, alive) & np.isfinite(z)] for orbits, z in points[1:]])
    counts = np.histogram2d(-drawn.imag, drawn.real, 12, [[-span / 2, span / 2]] * 2)[0]
    return counts * 16 / c.size / (span / 12) ** 2


@pytest.mark.parametrize("text, step", [
    ("c*cos(z)+0.1i*p", lambda z, c, p: c * np.cos(z) + 0.1j * p),
    ("z^2+0.3i*sqrt(z+1)/(z-3)+c", lambda z, c, p: z * z + 0.3j * np.sqrt(z + 1) / (z - 3) + c),
    ("(1+i)y^2+c", lambda z, c, p: (1 + 1j) * z.imag ** 2 + c),
])
def test_the_density_is_the_formulas(tmp_path, text, step):
    ours = density(tmp_path, f"size=12x12 max-iterations=20 center=0 span=5 rotation=0 samples=2M "
                   f"start=zero region=-2/2/-2/2 escape-radius=4 formula={text}")
    expected = plain_density(step, 20, 4, 5)
    assert np.abs(ours[..., 0] - expected).sum() < 0.02 * expected.sum()


def test_a_zoom_agrees_with_the_uniform_sampler(tmp_path):
    words = "size=4x4 max-iterations=80 formula=z^2+c+0.2i*p center=-0.2+0.6i span=0.1 "
    uniform = density(tmp_path, words + "sampler=uniform samples=60M")
    ours = density(tmp_path, words + "samples=16M")
    assert np.abs(ours / uniform - 1).mean() < 0.02 and ours.sum() == pytest.approx(uniform.sum(), rel=0.01)


def test_shards_and_threads_give_the_same_bits(tmp_path):
    words = SPIRAL + "a=0.2+0.9i samples=90k "
    for part in (1, 2):
        run(words + f"shard={part}/2 threads={part} checkpoint={tmp_path}/{part}.buddha")
    merged = density(tmp_path, "merge", tmp_path / "1.buddha", tmp_path / "2.buddha")
    assert np.array_equal(merged, density(tmp_path, words))
    assert "formula" in run(words + f"shard=1/2 formula=z^2.5+c checkpoint={tmp_path}/1.buddha", status=2).stderr


@pytest.mark.parametrize("motion", ["a=0.9..-0.9+1.8i", "a-radius=0.9 a-angle=0..180"])
def test_a_moves_in_a_film(tmp_path, motion):
    run(f"{SPIRAL} samples=50k frames=3 {motion} output={tmp_path}/%d.png")
    assert np.array_equal(read_picture(tmp_path / "2.png"), picture(tmp_path, SPIRAL + "samples=50k a=0.9i"))


@pytest.mark.parametrize("formula", ["formula=z^3+c", "formula=z^2+(-0.8+0.156i) start=random"])
def test_a_film_that_leaves_a_symmetric_view_shows_its_stills(tmp_path, formula):
    words = f"{formula} size=32x32 span=3 center-y=0 max-iterations=20 samples=4e5"
    run(f"{words} frames=5 center-x=-0.1..0.1 density={tmp_path}/%d.npy")
    for frame, center in ((2, -0.05), (3, 0)):
        still = density(tmp_path, f"{words} center-x={center}")
        assert np.abs(np.load(tmp_path / f"{frame}.npy") - still).mean() < 0.04 * still.mean()


def test_the_escape_time_background_follows_the_formula(tmp_path):
    shown = picture(tmp_path, "size=60x60 samples=1 exposure=0 background=mandelbrot rotation=0 max-iterations=30 "
                              "center=0 span=4 formula=z^2+c+0.3i*p")
    y, x = np.mgrid[:60, :60]
    c = (x - 29.5 - 1j * (y - 29.5)) / 15
    z, p, escaped = np.zeros_like(c), np.zeros_like(c), np.zeros(c.shape, bool)
    for _ in range(30):
        z, p = np.where(escaped, 0, z * z + c + 0.3j * p), z
        escaped |= np.abs(z) > 1000
    assert np.array_equal(shown[..., :3].max(axis=2) > 0, escaped)


def test_a_checkpoint_with_the_old_abs_opens_and_goes_on(tmp_path):
    shutil.copy(SAMPLES / "abs-v2.buddha", tmp_path / "a.buddha")
    assert np.array_equal(density(tmp_path, "merge", tmp_path / "a.buddha"), np.load(SAMPLES / "abs-v2.npy"))
    words = "size=24x24 samples=20k max-iterations=50 start=zero region=-2/2/-2/2 escape-radius=4 center=-0.48 span=2.9"
    formula = "--formula=cabs(z)*z + abs(x)/9 + c"
    assert np.array_equal(density(tmp_path, words, formula), np.load(SAMPLES / "abs-v2.npy"))
    assert "40000 samples" in run(words + f" samples=40k checkpoint={tmp_path}/a.buddha", formula).stderr
