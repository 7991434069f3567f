"""The ways to draw, against their definitions in docs/drawing.md."""
import numpy as np
import pytest

from support.build import density, picture, run

LIMIT, LEAST, SPAN, CENTER = 24, 5, 3.6, -0.3
SIDE = 750  # of the grid of c
BASE = (f"size=15x15 min-iterations={LEAST} skip=1 escape-radius=2 center={CENTER} span={SPAN} samples=2e6 threads=2 "
        f"max-iterations={LIMIT}/{LIMIT}/{LIMIT}")
PLOTS = {"1/z": lambda z, c: 1 / z, "z*c+i": lambda z, c: z * c + 1j}


def escaping_steps(random):
    """For each step that is drawn: c, its number, and the last four points."""
    c = (np.mgrid[:SIDE, :SIDE] + random.random((2, SIDE, SIDE))).reshape(2, -1).T @ [1, 1j] * 4 / SIDE - 2 - 2j
    orbit, escape = [np.zeros_like(c)] * 4, np.zeros(len(c), int)
    for n in range(1, LIMIT + 1):
        orbit.append(np.where(escape == 0, orbit[-1] ** 2 + c, 0))
        escape[abs(orbit[-1]) > 2] = n
    drawn = {n: escape >= max(n, LEAST) for n in range(2, LIMIT + 1)}
    return (np.concatenate([c[kept] for kept in drawn.values()]),
            np.concatenate([np.full(kept.sum(), n) for n, kept in drawn.items()]),
            [np.concatenate([orbit[n + 3 - back][kept] for n, kept in drawn.items()]) for back in range(4)])


def by_definition(words):
    given = dict(word.split("=") for word in words.split())
    random = np.random.default_rng(1)

    def number(key, fallback=0):
        return float(given.get(key, fallback))

    def chance():
        return random.random(len(c))

    c, n, (z0, z1, z2, z3) = escaping_steps(random)
    u = chance()
    z = {"points": z0, "lines": z1 + u * (z0 - z1),
         "curves": z2 + u / 2 * (z1 - z3 + u * (2 * z3 - 5 * z2 + 4 * z1 - z0 + u * (3 * (z2 - z1) + z0 - z3)))}
    z = PLOTS.get(given.get("plot"), lambda z, c: z)(z[given.get("draw", "points")], c)
    hub, turns = complex(given.get("symmetry-center", "0").replace("i", "j")), number("symmetry", 1)
    z = hub + (z - hub) * np.exp(2j * np.pi * np.floor(chance() * turns) / turns)
    depth = c.real - number("focus")
    distance = 1 + number("perspective") * depth
    z = (z - CENTER) / distance + number("aperture") * depth * np.sqrt(chance()) * np.exp(2j * np.pi * chance())
    z = z.conj() * np.exp(1j * np.radians(number("rotation", 90)))
    color_by = given.get("color-by", "length")
    value = {"turn": abs(np.angle((z0 - z1) / (z1 - z2))) / np.pi, "direction": np.angle(z0 - z1) / 2 / np.pi,
             "origin": np.angle(c) / 2 / np.pi, "speed": abs(z0 - z1) / (1 + abs(z0 - z1)),
             "step": np.log(n) / np.log(LIMIT), "depth": 0.5 + depth / SPAN, "length": 0 * n}[color_by]
    low, high = map(float, given.get("color-range", "0/1").split("/"))
    place = value % 1 * 3 if color_by in ("direction", "origin") else np.clip((value - low) / (high - low), 0, 1) * 2
    channel = (place + chance()).astype(int) % 3
    planes = [np.histogram2d(z.imag, z.real, 15, [[-SPAN / 2, SPAN / 2]] * 2,
                             weights=(distance > 0.05) & ((channel == k) | (color_by == "length")))[0]
              for k in range(3)]
    return np.dstack(planes) * 16 / SIDE ** 2 / (SPAN / 15) ** 2


@pytest.mark.parametrize("words", [
    "color-by=turn color-range=0.2/0.9", "color-by=direction", "color-by=origin rotation=0",
    "color-by=origin rotation=30",
    "color-by=speed color-range=0.7/0.1", "color-by=step precision=double", "color-by=depth focus=-0.4",
    "draw=lines", "draw=curves color-by=direction", "plot=1/z", "plot=z*c+i color-by=turn", "symmetry=5",
    "symmetry=3 symmetry-center=0.2+0.3i", "perspective=0.7 focus=0.2", "aperture=0.6 focus=-0.5",
    "draw=curves plot=1/z symmetry=4 symmetry-center=0.3 perspective=0.2 aperture=0.2 color-by=speed"])
def test_the_density_follows_the_definition(tmp_path, words):
    ours, truth = density(tmp_path, f"{BASE} {words}"), by_definition(words)
    assert np.abs(ours - truth).sum() < 0.045 * truth.sum()
    assert ours.sum(axis=(0, 1)) == pytest.approx(truth.sum(axis=(0, 1)), rel=0.025)


@pytest.mark.parametrize("words", ["color-by=direction draw=curves", "symmetry=3 aperture=0.1 color-by=depth plot=1/z",
                                   "color-by=turn center=-0.16+1.03i span=0.05"])
def test_threads_and_shards_give_the_same_bits(tmp_path, words):
    words = f"size=300x290 samples=1e5 max-iterations=90/90/50 {words}"
    alone = density(tmp_path, f"{words} threads=1")
    assert alone.any() and np.array_equal(alone, density(tmp_path, f"{words} threads=3"))
    for shard in (1, 2):
        run(f"{words} shard={shard}/2 checkpoint={tmp_path}/{shard}.buddha")
    assert np.array_equal(alone, density(tmp_path, "merge", tmp_path / "1.buddha", tmp_path / "2.buddha"))


@pytest.mark.parametrize("word", ["color-by=turn", "color-by=speed", "color-by=step", "color-by=origin", "draw=lines",
                                  "symmetry=5", "plot=1/z", "perspective=0.3", "aperture=0.05"])
def test_each_alone_gives_a_whole_clean_picture(tmp_path, word):
    light = picture(tmp_path, f"size=64x64 noise=0.03 {word}")[..., :2].max(axis=2)
    assert 0.05 < (light > 0.4).mean() < 0.6
    assert max(edge.mean() for edge in (light[0], light[-1], light[:, 0], light[:, -1])) < 0.25


@pytest.mark.parametrize("preset, words", [("nebulabrot", "color-by=turn draw=lines max-iterations=30/30"),
                                           ("threads", "symmetry=3 max-iterations=200000")])
def test_named_limits_do_not_depend_on_their_order(preset, words):
    first, second = (run(f"print-settings preset={preset} {' '.join(words.split()[::way])}") for way in (1, -1))
    assert first.stdout == second.stdout


@pytest.mark.parametrize("words, limits", [("max-iterations=70", "70/70/70"), ("draw=lines", "2000/2000/2000")])
def test_one_limit_serves_all_the_colours(words, limits):
    assert f"max-iterations={limits}\n" in run(f"print-settings color-by=turn {words} colors=red/lime/blue").stdout


def test_a_film_is_framed_for_all_its_keys():
    assert "center-x=0.5\n" in run("print-settings frames=3 symmetry=2..6 symmetry-center=0.5").stdout
    assert "center-x=-0.48\n" not in run("print-settings frames=3 symmetry=1..6 symmetry-center=0.5").stdout


def test_hues_stay_pure(tmp_path):
    """Two channels in one hue give that hue, however bright."""
    rgb = picture(tmp_path, "size=64x64 samples=3e5 max-iterations=200/200 color-by=turn colors=#ff8000/#ff8000")
    bright = rgb[rgb[..., 0] > 0.5]
    assert len(bright) > 100 and np.abs(bright[:, 1] / bright[:, 0] - 0.5).max() < 0.03


def test_a_shared_gradient_shows_its_own_colours(tmp_path):
    rgb = picture(tmp_path, "size=64x64 samples=3e5 gradient=#000:#008:#f00")[..., :3]
    assert rgb[..., 0].max() > 0.6
    assert np.abs(np.where(rgb[..., 0] > 0.02, rgb[..., 2] - (1 - rgb[..., 0]) * 0x88 / 255, 0)).max() < 0.03


def test_one_orbit_gives_an_unbroken_line(tmp_path):
    """Its first step runs from 0 to c, along the middle row."""
    line = density(tmp_path, "size=401x401 samples=1 orbits=all max-iterations=1 skip=0 draw=lines "
                             "region=0.9/0.9001/0/0 rotation=0 center=0.45 span=1")[200, 30:370, 0]
    assert line.min() > 0.9 * line.max()


@pytest.mark.parametrize("words, cause", [
    ("plot=z+p", "cannot use p"), ("plot=2", "in one place"),
    ("plot=1/", "ends too early"), ("color-by=speed color-range=0.5/0.5", "must differ"), ("symmetry=1000", "128")])
def test_what_cannot_work_is_refused(tmp_path, words, cause):
    assert cause in run(f"{words} output={tmp_path}/a.png", status=2).stderr
