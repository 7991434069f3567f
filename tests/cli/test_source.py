"""Sources: their files, their density, and what is stored of them."""
import shutil
import struct
import subprocess
import zlib

import numpy as np
import pytest

from support.build import SAMPLES, density, picture, read_picture, run, to_linear

# The first point of an orbit is c, so these settings draw the source itself.
ITSELF = "size=12x8 orbits=all skip=0 max-iterations=1/1/1 samples=3e5 center=0.1 span=1.5 rotation=20 threads=2"
QUICK = "size=40x30 samples=3e4 max-iterations=30"


def write_picture(path, rgba, *options):
    height, width, _ = rgba.shape
    subprocess.run(["convert", "-size", f"{width}x{height}", "-depth", "16", "-endian", "LSB", "rgba:-", *options,
                    str(path)], input=np.round(rgba * 65535).astype("<u2").tobytes(), check=True)
    return path


def blocks(gray=False, opaque=False):
    rgba = np.random.default_rng(5).integers(60, 256, (8, 12, 4)) / 255
    rgba[..., :3] = rgba[..., [0, 0, 0]] if gray else rgba[..., :3]
    rgba[..., 3] = 1 if opaque else rgba[..., 3]
    return rgba


def weights(rgba):
    return to_linear(rgba[..., :3]) * rgba[..., 3:]


@pytest.fixture(name="strokes")
def two_strokes(tmp_path):
    rgba = np.zeros((60, 80, 4))
    rgba[20:23, 10:60], rgba[10:50, 45:47] = (1, 0.5, 0, 1), (0, 0.4, 1, 1)
    (tmp_path / "private").mkdir()
    return write_picture(tmp_path / "private" / "strokes.png", rgba)


@pytest.mark.parametrize("name, kind, options", [
    ("a.png", {}, "-define png:bit-depth=16"), ("a.png", {}, "-depth 8 -interlace PNG"), ("a.png", {"gray": True}, ""),
    ("a.png", {"opaque": True}, "-define png:format=png8"), ("a.tif", {}, ""), ("a.tif", {}, "-depth 8"),
    ("a.tif", {"gray": True}, "-colorspace gray -depth 8"), ("a.tif", {"gray": True}, "-colorspace gray"),
    ("a.tif", {"opaque": True}, "-alpha off -type palette"), ("a.tif", {}, "-define tiff:tile-geometry=16x16"),
    ("a.jpg", {"opaque": True}, "-quality 100 -sampling-factor 1x1"),
    ("a.jpg", {"gray": True, "opaque": True}, "-quality 100")])
def test_each_pixel_weighs_its_linear_light_times_its_alpha(tmp_path, name, kind, options):
    path = write_picture(tmp_path / name, blocks(**kind), *options.split())
    drawn = density(tmp_path, f"{ITSELF} color-by=source source={path}")
    assert drawn == pytest.approx(weights(blocks(**kind)), abs=0.035)


def test_luminance_and_dark_paint(tmp_path):
    rgba = blocks(gray=True) * [0.3, 0.3, 0.3, 1]
    light = density(tmp_path, f"{ITSELF} source={write_picture(tmp_path / 'a.png', blocks())}")
    dark = density(tmp_path, f"{ITSELF} source-paint=dark source={write_picture(tmp_path / 'b.png', rgba)}")
    assert light[..., 1] == pytest.approx(weights(blocks()) @ [0.2126, 0.7152, 0.0722], abs=0.02)
    assert dark == pytest.approx(to_linear(1 - rgba[..., :3]) * rgba[..., 3:], abs=0.02)


@pytest.mark.parametrize("orientation, stored", [(3, lambda a: a[::-1, ::-1]), (5, lambda a: a.swapaxes(0, 1)),
                                                 (6, np.rot90), (8, lambda a: np.rot90(a, -1))])
def test_a_jpeg_is_read_upright(tmp_path, orientation, stored):
    rgba = blocks(gray=True, opaque=True)
    path = write_picture(tmp_path / "a.jpg", stored(rgba), "-quality", "100")
    exif = b"Exif\0\0MM\0*" + struct.pack(">IHHHIHHI", 8, 1, 274, 3, 1, orientation, 0, 0)
    path.write_bytes(b"\xff\xd8\xff\xe1" + struct.pack(">H", len(exif) + 2) + exif + path.read_bytes()[2:])
    assert density(tmp_path, f"{ITSELF} source={path}") == pytest.approx(weights(rgba), abs=0.035)


def test_a_thin_stroke_on_a_large_canvas_gets_the_samples(tmp_path):
    path = tmp_path / "thin.png"
    subprocess.run(["convert", "-size", "3840x2160", "xc:black", "+antialias", "-stroke", "white", "-draw",
                    "line 900,100 2900,2000", path], check=True)
    totals = [density(tmp_path, f"{QUICK} source={path} size=64x36 max-iterations=1 seed={seed}") for seed in (1, 2)]
    assert totals[0].mean() == pytest.approx(read_picture(path)[..., 0].mean(), rel=0.02)
    assert np.abs(totals[0] - totals[1]).sum() < 0.12 * totals[0].sum()


@pytest.mark.parametrize("words", ["color-by=source", "draw=lines color-by=turn formula=z^3+c",
                                   "span=0.1 center=-0.4+0.3i"])
def test_threads_shards_and_opencl_give_the_same_bits(tmp_path, strokes, words):
    words = f"{QUICK} source={strokes} source-view=-0.48/0/2.9/90 {words}"
    alone = density(tmp_path, f"{words} threads=1")
    assert alone.any() and np.array_equal(alone, density(tmp_path, f"{words} threads=2 device=opencl"))
    for shard in (1, 2):
        run(f"{words} shard={shard}/2 checkpoint={tmp_path}/{shard}.buddha")
    strokes.unlink()
    assert np.array_equal(alone, density(tmp_path, "merge", tmp_path / "1.buddha", tmp_path / "2.buddha"))


def test_counts_of_other_paint_are_never_mixed(tmp_path, strokes):
    run(f"{QUICK} source={strokes} shard=1/2 checkpoint={tmp_path}/1.buddha")
    renamed = shutil.copy(strokes, tmp_path / "renamed.png")
    run(f"{QUICK} source={renamed} shard=1/2 checkpoint={tmp_path}/1.buddha")
    write_picture(strokes, blocks())
    run(f"{QUICK} source={strokes} shard=2/2 checkpoint={tmp_path}/2.buddha")
    assert "source:" in run(f"{QUICK} source={strokes} shard=1/2 checkpoint={tmp_path}/1.buddha", status=2).stderr
    assert "source:" in run(f"merge density={tmp_path}/a.npy", *tmp_path.glob("?.buddha"), status=2).stderr


def test_a_recipe_names_its_source_and_holds_no_more(tmp_path, strokes):
    first = picture(tmp_path, f"{QUICK} source={strokes}")
    made = shutil.move(tmp_path / "picture.png", tmp_path / "made.png")
    assert b"private" not in made.read_bytes() and "private" not in run(f"print-settings source={strokes}").stdout
    assert "“strokes.png”" in run(f"preset={made} output={tmp_path}/b.png", status=2).stderr
    assert np.array_equal(first, picture(tmp_path, f"preset={made} source={strokes}"))


def test_a_render_goes_on_without_its_file(tmp_path, strokes):
    picture(tmp_path, f"{QUICK} source={strokes} checkpoint={tmp_path}/a.buddha")
    strokes.unlink()
    said = run(f"preset={tmp_path}/picture.png samples=5e4 checkpoint={tmp_path}/a.buddha").stderr
    assert "50000 samples" in said


@pytest.mark.parametrize("words, line", [
    ("preset=dragon source=built-in-ring", "start=c"),
    ("preset=saved.ini source=built-in-ring", "source-view=0.2/0/0.5/90"),
    ("preset=prism max-iterations=60 source=built-in-ring color-by=source", "colors=auto")])
def test_a_preset_gives_way_to_a_source(tmp_path, words, line):
    (tmp_path / "saved.ini").write_text(run("print-settings center=0.2 span=0.5").stdout)
    assert line in run(f"print-settings {words}", cwd=tmp_path).stdout.splitlines()


def test_a_stored_render_opens_with_its_source(tmp_path):
    stored = density(tmp_path, "merge", SAMPLES / "painted-v3.buddha")
    assert np.array_equal(stored, np.load(SAMPLES / "painted-v3.npy"))


def test_a_film_moves_over_its_source(tmp_path, strokes):
    run(f"{QUICK} source={strokes} frames=3 span=2.9..1 output={tmp_path}/frame-%d.png")
    assert len({path.read_bytes() for path in tmp_path.glob("frame-*.png")}) == 3


def huge_png(path):
    def chunk(data):
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))

    path.write_bytes(b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + struct.pack(">IIBBBBB", 30000, 30000, 8, 6, 0, 0, 0))
                     + chunk(b"IDAT"))


def truncated(path):
    path.write_bytes(write_picture(path, np.tile(blocks(), (9, 9, 1))).read_bytes()[:700])


@pytest.mark.parametrize("name, make, words, cause", [
    ("a.png", lambda path: write_picture(path, np.zeros((4, 4, 4))), "", "is empty"),
    ("a.png", lambda path: write_picture(path, np.zeros((4, 4, 4)) + [0, 0, 0, 1]), "", "source-paint=dark"),
    ("a.png", lambda path: write_picture(path, blocks()), "source-view=9/9/1/0 region=-2/2/-2/2", "outside the region"),
    ("a.png", huge_png, "", "30000x30000"), ("a.png", lambda path: None, "", "cannot read"),
    ("a.png", lambda path: path.write_text("text"), "", "not a PNG"), ("a.png", truncated, "", "cannot read"),
    ("a.jpg", truncated, "", "cannot read"), ("a.tif", truncated, "", "cannot read")])
def test_a_source_that_cannot_serve_is_refused(tmp_path, name, make, words, cause):
    make(tmp_path / name)
    assert cause in run(f"{QUICK} source={tmp_path / name} {words} output={tmp_path}/b.png", status=2).stderr


def test_paint_where_no_orbit_is_drawn_is_named(tmp_path, strokes):
    said = run(f"{QUICK} source={strokes} source-view=0/0/0.1/0 orbits=escaping output={tmp_path}/a.png").stderr
    assert "source lies where no orbit is drawn" in said
