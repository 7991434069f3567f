"""Gradients, ink, the grade and the glow, as layers."""
import re
from pathlib import Path

import numpy as np
import pytest

from support.build import picture, run
from support.gimp import GRAY, RGB, VERSION, Gimp, make_profile, quote

QUICK = "size=90x70 samples=200k "
LOOKS = ["preset=golden", "scheme=watercolor glow=0.5 contrast=1.4", "blend=ink background=mandelbrot",
         "gradient=Incandescent balance=joint saturation=1.5 highlights=1 background=#402000"]


def steps_off(gimp, image, folder, words):
    shown, expected = gimp.flattened(image), picture(folder, words)
    return 255 * np.abs(shown * shown[..., 3:] - expected * expected[..., 3:]).max()


@pytest.mark.parametrize("look", LOOKS)
@pytest.mark.parametrize("precision", ["u8", "float"])
def test_flattened_equals_the_command_lines(gimp, tmp_path, precision, look):
    image = gimp.new_image(90, 70, RGB, precision)
    gimp.render(f"{look} {QUICK}", image)
    assert steps_off(gimp, image, tmp_path, f"{look} {QUICK}") <= (2 if precision == "u8" else 0.1)


@pytest.mark.parametrize("look", ["preset=golden", "preset=ink glow=0.3"])
def test_without_a_background(gimp, tmp_path, look):
    words = f"{look} {QUICK} background=transparent"
    assert steps_off(gimp, gimp.render(words)[0], tmp_path, words) < 0.1


@pytest.mark.parametrize("kind", [RGB, GRAY])
def test_transparent_ink_darkens_the_images_own_paper(gimp, tmp_path, kind):
    image = gimp.new_image(90, 70, kind)
    gimp.render(QUICK + "scheme=sumi gradient=#fff:#000 background=transparent", image)
    assert steps_off(gimp, image, tmp_path, QUICK + "scheme=sumi gradient=#fff:#000 background=white") <= 3


def test_regrades_add_and_remove_layers_and_change_their_modes(gimp, tmp_path):
    image, group = gimp.render(QUICK)
    for words, top, bottom in [("scheme=neon glow=1", "Glow", "Background"),
                               ("scheme=indigo glow=1 contrast=2", "Glow", "Background"),
                               ("scheme=none glow=0 contrast=1", "Red (0–2000)", "Black background")]:
        gimp.edit(group, words)
        names = gimp.names(gimp.children(group))
        assert (names[0], names[-1], len(names)) == (top, bottom, 4 + (top == "Glow"))
        assert steps_off(gimp, image, tmp_path, QUICK + words) < 0.1


def test_a_deleted_glow_comes_back_only_when_it_is_set(gimp):
    image, group = gimp.render(QUICK + "glow=1")
    gimp.pdb("gimp-image-remove-layer", image, gimp.children(group)[0])
    gimp.edit(group, "exposure=2")
    assert len(gimp.children(group)) == 4
    gimp.edit(group, "glow=0.5")
    assert gimp.names(gimp.children(group))[0] == "Glow"


def test_a_gradient_that_only_gimp_knows(gimp):
    gimp("(begin (gimp-context-set-foreground '(0 0 0)) (gimp-context-set-background '(255 136 0)))")
    _, group = gimp.render(QUICK + "gradient='FG to BG (RGB)'")
    assert gimp.recipe(group)["gradient-3"] == "#000000:#ff8800"


def test_palettes_by_name(tmp_path):
    (make_profile(tmp_path) / "palettes").mkdir()
    (tmp_path / "palettes" / "a.gpl").write_text("GIMP Palette\nName: Golden\n0 0 0\n1 2 3\n")
    (tmp_path / "palettes" / "b.gpl").write_text("GIMP Palette\nName: My hearth\n0 0 0\n96 16 8\n")
    with Gimp(tmp_path, data=True) as gimp:
        def stops(name):
            return gimp.recipe(gimp.render(QUICK + f"gradient='{name}'")[1])["gradient-1"]

        assert stops("my hearth") == "#000000:#601008" and stops("Golden (palette)") == "#000000:#010203"
        assert stops("Golden").count(":") > 5, "GIMP's gradient of that name comes first"
        palette = gimp.pdb("gimp-palette-new", "Not yet saved")
        for color in ("0 0 0", "255 136 0"):
            gimp(f"""(gimp-palette-add-entry {quote(palette) if VERSION == 2 else palette} "" '({color}))""")
        assert stops("Not yet saved") == "#000000:#ff8800"


def colors_of(stops, positions):
    """From the stops of a recipe, which all have a position or else none."""
    parts = [re.fullmatch(r"#(\w+)(?:@(.*))?", stop).groups() for stop in stops.split(":")]
    places = [float(at) if at else i / (len(parts) - 1) for i, (_, at) in enumerate(parts)]
    colors = np.array([list(bytes.fromhex(code.ljust(8, "f"))) for code, _ in parts]) / 255
    return np.stack([np.interp(positions, places, colors[:, i]) for i in range(4)], axis=1)


def test_all_that_gimp_ships_read_as_gimp_reads_them(tmp_path):
    files = sorted(Path("/usr/share/gimp").glob("*/gradients/*.ggr"))
    assert len(files) > 60
    with Gimp(make_profile(tmp_path), data=True) as gimp:
        for file in files:
            name = re.search(r"^Name: (.*)", file.read_text(), re.M)[1].strip()
            stops = re.search(r"gradient-1=(.*)", run("print-settings", f"--gradient={name}").stdout)[1]
            if VERSION == 3:  # its Script-Fu cannot return the samples
                continue
            theirs = gimp(f"(gimp-gradient-get-uniform-samples {quote(name)} 98 FALSE)")[-1]
            off = np.abs(colors_of(stops, np.linspace(0, 1, 98)) - np.reshape(theirs, (98, 4))).max(axis=1)
            assert np.quantile(off, 0.95) < 3 / 255, name
