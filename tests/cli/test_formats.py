"""The pictures' formats, read by other programs."""
import re
import resource
import signal
import subprocess
import zlib

import numpy as np
import pytest

from support.build import openexr, picture, posix, read_picture, run, to_linear

QUICK = "preset=golden size=90x70 samples=400k "


def read_exr(path):
    """Each channel by its name, from an uncompressed copy that OpenEXR's own tool makes."""
    plain = path.with_name("plain.exr")
    subprocess.run(["exrmaketiled", "-z", "none", "-t", "90", "70", path, plain], check=True)
    channels = re.findall(r"^ +([\w.]+), (16|32)-bit", subprocess.check_output(["exrheader", plain], text=True), re.M)
    kind = np.dtype("<f2" if channels[0][1] == "16" else "<f4")
    rows = np.frombuffer(plain.read_bytes()[-70 * 90 * len(channels) * kind.itemsize:], kind).reshape(70, -1, 90)
    return {name: rows[:, i].astype(float) for i, (name, _) in enumerate(channels)}


def layer(channels, prefix):
    return np.dstack([channels[prefix + part] for part in "RGB"])


@pytest.mark.parametrize("more", ["", "background=transparent"])
def test_a_picture_of_many_strips_is_the_same_in_each_format_and_on_any_threads(tmp_path, more):
    words = f"preset=golden size=1801x1203 rotation=10 samples=400k {more} "
    whole = picture(tmp_path, words + "threads=1")
    assert np.array_equal(picture(tmp_path, words + "threads=5"), whole)
    run(words + "threads=3", f"--output={tmp_path}/a.tif")
    assert np.array_equal(read_picture(tmp_path / "a.tif"), whole)
    data, stream = (tmp_path / "picture.png").read_bytes()[8:], b""
    while data:
        end = 8 + int.from_bytes(data[:4], "big")
        assert zlib.crc32(data[4:end]) == int.from_bytes(data[end:end + 4], "big")
        stream += data[8:end] if data[4:8] == b"IDAT" else b""
        data = data[end + 4:]
    assert len(zlib.decompress(stream)) == 1203 * (1 + 1801 * (8 if more else 6))


def test_jpeg(tmp_path):
    run(QUICK, f"--output={tmp_path}/a.JPEG")
    assert np.abs(read_picture(tmp_path / "a.JPEG") - picture(tmp_path, QUICK)).mean() < 1.5 / 255
    about = subprocess.check_output(["identify", "-format", "%m %[profile:icc]", tmp_path / "a.JPEG"], text=True)
    assert about.startswith("JPEG sRGB")


@pytest.mark.parametrize("depth, tolerance", [(16, 2e-3), (32, 1e-4)])
@openexr
def test_exr_is_unclipped_and_the_sum_of_its_layers(tmp_path, depth, tolerance):
    run(QUICK, f"--output={tmp_path}/a.exr", f"--depth={depth}")
    channels = read_exr(tmp_path / "a.exr")
    whole, shown = layer(channels, ""), to_linear(picture(tmp_path, QUICK)[..., :3])
    parts = [layer(channels, name + ".") for name in ("background", "channel1", "channel2", "channel3", "glow")]
    assert np.allclose(sum(parts), whole, rtol=tolerance, atol=1e-6)
    assert whole.max() > 1.5 and (whole > shown - tolerance).all()
    assert np.abs(whole - shown)[shown.max(axis=2) < 0.02].max() < tolerance


@openexr
def test_exr_of_a_linear_tone_goes_on_above_white(tmp_path):
    words = "size=90x70 samples=400k max-iterations=200 tone=linear "
    run(words + "exposure=3", f"--output={tmp_path}/a.exr", "--depth=32")
    expected = to_linear(3 * picture(tmp_path, words)[..., :3])
    assert np.allclose(layer(read_exr(tmp_path / "a.exr"), ""), expected, rtol=2e-3, atol=1e-4)


@openexr
def test_exr_of_ink_is_the_product_of_its_layers(tmp_path):
    words = QUICK + "scheme=indigo glow=0"
    run(words, f"--output={tmp_path}/a.exr", "--depth=32")
    channels = read_exr(tmp_path / "a.exr")
    product = np.prod([layer(channels, name + ".") for name in ("background", "channel1", "channel2", "channel3")], 0)
    assert np.abs(product - to_linear(picture(tmp_path, words)[..., :3])).max() < 1e-4


@pytest.mark.parametrize("ending", ["jpg", pytest.param("exr", marks=openexr)])
def test_the_settings_are_inside(tmp_path, ending):
    words = QUICK + "gradient=Tropical_Colors"
    run(words, f"--output={tmp_path}/a.{ending}")
    assert np.array_equal(picture(tmp_path, f"preset={tmp_path}/a.{ending}"), picture(tmp_path, words))


@pytest.mark.parametrize("ending", ["jpg", pytest.param("exr", marks=openexr)])
@posix
def test_a_failed_write_leaves_nothing(tmp_path, ending):
    def limit():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000))

    done = run(QUICK + f"size=400x400 output={tmp_path}/a.{ending}", status=1, preexec_fn=limit)
    assert "File too large" in done.stderr and not list(tmp_path.iterdir())


@pytest.mark.parametrize("ending", ["png", "tif", "jpg"])
def test_a_size_on_paper_prints_at_that_size(tmp_path, ending):
    run("size=30x20mm dpi=254 samples=50k", f"--output={tmp_path}/a.{ending}")
    about = subprocess.check_output(["identify", "-units", "PixelsPerInch", "-format", "%w %h %x %y",
                                     tmp_path / f"a.{ending}"], text=True)
    assert [float(word) for word in about.split()] == pytest.approx([300, 200, 254, 254], abs=0.01)
    assert "size=300x200\ndpi=254\n" in run(f"print-settings preset={tmp_path}/a.{ending}").stdout


@pytest.mark.parametrize("ending, more", [("png", ""), ("png", "background=transparent"), ("tif", "")])
def test_eight_bits_are_the_sixteen_rounded(tmp_path, ending, more):
    words = QUICK + f"size=91x150 {more}"
    run(words, "--depth=8", f"--output={tmp_path}/a.{ending}")
    assert subprocess.check_output(["identify", "-format", "%z", tmp_path / f"a.{ending}"]) == b"8"
    assert np.abs(read_picture(tmp_path / f"a.{ending}") - picture(tmp_path, words)).max() < 0.51 / 255
