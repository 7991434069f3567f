"""Profiles, what lies under a render, and export."""
import shutil
import struct

import numpy as np
import pytest

from support.build import picture, read_picture, to_linear
from support.gimp import GRAY, RGB, VERSION, Gimp, make_profile, quote

QUICK = "size=90x70 samples=200k "
SRGB = np.array([[0.43604, 0.38511, 0.14305], [0.22248, 0.71690, 0.06061], [0.01392, 0.09707, 0.71391]])
ADOBE = np.array([[0.60974, 0.20528, 0.14919], [0.31111, 0.62567, 0.06322], [0.01947, 0.06087, 0.74457]])
GAMMA = 563 / 256


def profile_bytes(kind):
    """Adobe RGB's primaries and curve, or that curve for gray."""
    def xyz(numbers):
        return b"XYZ \0\0\0\0" + struct.pack(">3i", *(round(65536 * n) for n in numbers))

    curve = b"curv\0\0\0\0" + struct.pack(">IHH", 1, round(256 * GAMMA), 0)
    white = (0.9642, 1, 0.8249)
    tags = {b"desc": b"desc\0\0\0\0\0\0\0\4Own\0" + bytes(80), b"wtpt": xyz(white)}
    for name, primary in zip((b"r", b"g", b"b"), ADOBE.T):
        tags |= {name + b"XYZ": xyz(primary), name + b"TRC": curve} if kind == RGB else {b"kTRC": curve}
    table, body = struct.pack(">I", len(tags)), b""
    for name, data in tags.items():
        table += name + struct.pack(">II", 132 + 12 * len(tags) + len(body), len(data))
        body += data
    head = bytes(4) + b"\2\x10\0\0mntr" + (b"RGB " if kind == RGB else b"GRAY") + b"XYZ " + bytes(12) + b"acsp"
    head = (head + bytes(28) + xyz(white)[8:]).ljust(124, b"\0")
    return struct.pack(">I", 128 + len(table + body)) + head + table + body


@pytest.mark.parametrize("kind, precision, more", [
    (RGB, "u16", ""), (RGB, "u8", "colors=gold/teal/#80f background=mandelbrot"), (RGB, "u16", "frames=2"),
    (GRAY, "u16", ""),
])
def test_an_image_with_a_profile_of_its_own(gimp, tmp_path, kind, precision, more):
    (tmp_path / "own.icc").write_bytes(profile_bytes(kind))
    image = gimp.new_image(90, 70, kind, precision)
    file = "file://" * (VERSION == 2) + f"{tmp_path}/own.icc"
    gimp(f"(gimp-image-set-color-profile-from-file {image} {quote(file)})")
    gimp.render(QUICK + more, image)
    xyz = to_linear(picture(tmp_path, QUICK + more + " frames=1")[..., :3]) @ SRGB.T
    expected = (xyz @ np.linalg.inv(ADOBE).T if kind == RGB else xyz[..., 1:2]).clip(0, 1) ** (1 / GAMMA)
    assert np.abs(gimp.flattened(image)[..., :3] - expected).max() < 2 / 255


@pytest.mark.parametrize("mode", ["NORMAL", "NORMAL-LEGACY"])
@pytest.mark.parametrize("regraded", [False, True])
def test_a_transparent_render_only_adds_light(gimp, tmp_path, mode, regraded):
    image = gimp.new_image(90, 70, RGB, "u16")
    sky = gimp.layers(image)[0]
    gimp(f"""(begin (gimp-context-set-foreground '(30 90 200)) (gimp-drawable-fill {sky} FILL-FOREGROUND)
               (gimp-layer-set-mode {sky} LAYER-MODE-{mode}))""")
    before = to_linear(gimp.flattened(image)[..., :3])
    _, group = gimp.render(QUICK + "background=transparent" * (not regraded), image)
    if regraded:
        gimp.edit(group, "background=transparent")
    light = to_linear(picture(tmp_path, QUICK)[..., :3])
    assert np.abs(to_linear(gimp.flattened(image)[..., :3]) - (before + light * (1 - before))).max() < 1e-3


@pytest.mark.parametrize("ending", ["png", "psd"])
def test_an_export_looks_like_the_canvas_without_its_profile(tmp_path, ending):
    profile = make_profile(tmp_path / "profile")
    with Gimp(profile) as gimp:  # GIMP 3's own export fills the log with warnings
        gimp.save(gimp.render(QUICK)[0], profile / f"a.{ending}")
    shutil.move(profile / f"a.{ending}", tmp_path)
    assert np.abs(read_picture(f"{tmp_path}/a.{ending}[0]") - picture(tmp_path, QUICK)).max() < 1 / 255


@pytest.mark.parametrize("more", ["", "frames=2"])
def test_fit_into_the_selection(gimp, tmp_path, more):
    image = gimp.new_image(90, 70)
    gimp(f"(gimp-image-select-rectangle {image} CHANNEL-OP-REPLACE 20 10 30 40)")
    _, group = gimp.render(QUICK + "fit=selection " + more, image)
    if not more:
        gimp(f"(gimp-selection-none {image})")
        gimp.edit(group, "exposure=1.5")
    expected = np.ones((70, 90, 4))
    expected[10:50, 20:50] = picture(tmp_path, QUICK + "size=30x40 " + "exposure=1.5" * (not more))
    assert np.abs(gimp.flattened(image) - expected).max() <= 1 / 255
