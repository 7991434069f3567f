import subprocess

import numpy as np
import pytest

from support.build import density, picture, read_picture, run, to_linear

QUICK = "size=90x70 samples=400k "


def test_density_has_its_defined_scale(tmp_path):
    """With one iteration and a tiny radius, each sample draws c alone: a density of 1."""
    values = density(tmp_path, "size=40x20 max-iterations=1/1 skip=0 escape-radius=0.01 samples=1M "
                               "region=0.5/1.5/0.25/0.75 center-x=0.5 center-y=0.25 span=1 rotation=0")
    assert values.shape == (20, 40, 2) and values.dtype == np.float32
    assert np.allclose(values[:10, 20:], 1, atol=0.02)
    assert values[10:].max() == 0 and values[:, :20].max() == 0


def test_log_tone_counts_the_hits_of_uniform_samples(tmp_path):
    words = QUICK + "tone=log exposure=1.5 span=3.5"
    hits = density(tmp_path, words) * 400e3 * (3.5 / 70) ** 2 / 16
    expected = np.log1p(1.5 * hits) / np.log1p(1.5 * hits.max(axis=(0, 1)))
    assert np.abs(picture(tmp_path, words)[..., :3] - expected).max() < 1e-4


def test_the_default_picture(tmp_path):
    first = picture(tmp_path, "size=300x300 samples=1M")[..., :3]
    assert first[[0, 0, -1, -1], [0, -1, 0, -1]].max() < 0.02, "the sky is black"
    assert (first.min(axis=2) > 0.98).mean() < 0.001, "the core is not burnt out"
    assert 0.08 < first.mean() < 0.25
    for change in ("size=300x300 samples=16M", "size=600x600 samples=1M"):
        assert picture(tmp_path, change)[..., :3].mean() == pytest.approx(first.mean(), rel=0.03)


@pytest.mark.parametrize("words", ["", "preset=golden", "preset=green-cubic"])
@pytest.mark.parametrize("size", ["462x198", "198x396"])
def test_the_automatic_tone_is_the_same_on_any_canvas(tmp_path, words, size):
    square = picture(tmp_path, words + " size=198x198 samples=20M")[..., :3]
    whole = picture(tmp_path, words + f" size={size} samples=20M")[..., :3]
    top, left = (np.array(whole.shape[:2]) - 198) // 2
    middle = whole[top:top + 198, left:left + 198]
    assert np.allclose(middle.mean(axis=(0, 1)), square.mean(axis=(0, 1)), rtol=0.02)


def test_transparent_is_the_same_picture_over_black(tmp_path):
    words = QUICK + "colors=#ff8000/#20c0c0/#8000ff "
    clear = picture(tmp_path, words + "background=transparent")
    over_black = to_linear(clear[..., :3]) * clear[..., 3:]
    assert clear[0, 0, 3] < 0.02
    assert np.abs(over_black - to_linear(picture(tmp_path, words)[..., :3])).max() < 1e-4


def test_mandelbrot_background_is_aligned(tmp_path):
    shown = picture(tmp_path, "size=90x70 samples=1 exposure=0 background=mandelbrot rotation=90 "
                              "max-iterations=60 center-x=-0.5 center-y=0.2 span=2.8")
    y, x = np.mgrid[:70, :90]
    c = -0.5 + 0.2j + ((y + 0.5 - 35) + 1j * (x + 0.5 - 45)) * 2.8 / 70
    z, escape = np.zeros_like(c), np.zeros(c.shape, int)
    for n in range(1, 61):
        z = np.where(escape == 0, z * z + c, 0)
        escape[(escape == 0) & (np.abs(z) > 1000)] = n
    assert np.array_equal(shown[..., :3].max(axis=2) == 0, escape == 0)
    colors = [np.unique(shown[escape == n], axis=0) for n in range(6, 12)]
    assert all(len(color) == 1 for color in colors)
    assert len(np.unique(np.vstack(colors), axis=0)) == 6


@pytest.mark.parametrize("depth, background", [(16, "black"), (32, "black"), (16, "transparent")])
def test_tiff(tmp_path, depth, background):
    words = QUICK + f"background={background}"
    run(words, f"--output={tmp_path}/a.tif", f"--depth={depth}")
    expected = picture(tmp_path, words)
    if depth == 32:
        expected = to_linear(expected)
    assert np.abs(read_picture(tmp_path / "a.tif") - expected).max() < 1e-4
    about = subprocess.check_output(["identify", "-format", "%z %[profile:icc]", tmp_path / "a.tif"])
    assert about.decode().startswith("32 Linear sRGB" if depth == 32 else "16 sRGB")
    assert np.array_equal(picture(tmp_path, f"preset={tmp_path}/a.tif"), picture(tmp_path, words))


@pytest.mark.parametrize("seed", range(3))
def test_an_empty_zoom_says_so_and_names_a_place(tmp_path, seed):
    words = f"size=64x64 samples=400k seed={seed} output={tmp_path}/a.png"
    warning, advice = run(words + " center=-0.4696-0.4595i span=1e-5").stderr.splitlines()
    assert "only an even haze" in warning and read_picture(tmp_path / "a.png").std(axis=(0, 1)).max() < 0.02
    assert "haze" not in run(words, *advice.split()[-2:]).stderr
    assert read_picture(tmp_path / "a.png").std(axis=(0, 1)).max() > 0.1


def test_noise_is_the_pictures_unless_only_the_density_is_written(tmp_path):
    def samples(more):
        return int(run(f"size=1000x1000 max-iterations=100 noise=0.03 {more}").stderr.split()[1])

    assert samples(f"density={tmp_path}/a.npy") > 1.5 * samples(f"output={tmp_path}/a.png")
