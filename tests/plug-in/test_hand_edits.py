"""Regrading a group that the artist has worked on."""
import re

import numpy as np
import pytest

from support.build import picture
from support.gimp import PRECISIONS, RGB, VERSION, SchemeError

QUICK = "size=90x70 samples=200k "
SLANTED = QUICK + "rotation=60 background=mandelbrot "


def assert_shows(gimp, image, expected, tolerance=1e-4):
    assert np.abs(gimp.flattened(image) - expected).max() <= tolerance


def blur(gimp, layer):
    """By scaling down and up, which is the same call in both GIMPs."""
    gimp(f"(begin (gimp-layer-scale {layer} 18 14 FALSE) (gimp-layer-scale {layer} 90 70 FALSE))")


@pytest.mark.parametrize("twist", ["", "renamed", "duplicated"])
def test_a_glow_is_not_taken_for_its_channel(gimp, tmp_path, twist):
    image, group = gimp.render(QUICK)
    red = gimp.children(group)[0]
    glow = gimp(f"(gimp-layer-copy {red}{' FALSE' * (gimp.version == 2)})")[0]
    gimp.pdb("gimp-image-insert-layer", image, glow, group, 0)
    blur(gimp, glow)
    if twist:
        gimp.pdb("gimp-item-set-name", red, "Base")
    if twist == "duplicated":
        group = gimp.layers(gimp.pdb("gimp-image-duplicate", image))[0]
    glow, red, *_ = layers = gimp.children(group)
    before = gimp.pixels(glow)
    gimp.edit(group, "colors=#00ffff/#00ff00/#0000ff")
    assert gimp.children(group) == layers and np.array_equal(gimp.pixels(glow), before)
    assert np.abs(gimp.pixels(red)[..., 1] - picture(tmp_path, QUICK)[..., 0]).max() < 1e-4
    assert "is a copy of your own" in gimp.log()


def test_an_edited_layer_stays_while_its_channel_does(gimp):
    _, group = gimp.render(QUICK)
    layers = gimp.children(group)
    blur(gimp, layers[2])
    before = gimp.pixels(layers[2])
    gimp.edit(group, "exposure=2/1/1 colors=gold/lime/blue background=mandelbrot")
    assert gimp.children(group) == layers and np.array_equal(gimp.pixels(layers[2]), before)
    assert gimp.pdb("gimp-item-get-visible", layers[2])
    gimp.edit(group, "exposure=2")
    assert gimp.names([layers[2]]) == ["Blue (0–20), as edited"]


@pytest.mark.parametrize("outer", [False, True])
def test_a_locked_group_is_refused(gimp, outer):
    image, group = gimp.render(QUICK)
    locked = group
    if outer:
        locked = gimp(f"(gimp-layer-group-new {image})" if gimp.version == 2
                      else f'(gimp-group-layer-new {image} "Outer")')[0]
        gimp.pdb("gimp-image-insert-layer", image, locked, 0, 0)
        gimp.pdb("gimp-image-reorder-item", image, group, locked, 0)
    gimp(f"(gimp-item-set-lock-content {locked} TRUE)")
    with pytest.raises(SchemeError, match=f"“{gimp.names([locked])[0]}” is locked"):
        gimp.edit(group, "exposure=2")
    assert gimp.recipe(group)["exposure"] == "1"


def test_a_component_that_is_switched_off(gimp, tmp_path):
    image, group = gimp.render(QUICK)
    gimp(f"(gimp-image-set-component-active {image} CHANNEL-GREEN FALSE)")
    gimp.edit(group, "exposure=2")
    assert not gimp(f"(gimp-image-get-component-active {image} CHANNEL-GREEN)")[0]
    assert_shows(gimp, image, picture(tmp_path, QUICK + "exposure=2"))


@pytest.mark.parametrize("edit, count, change", [
    ("(gimp-image-merge-down {image} {layer} 0)", 1, "exposure=2"),
    ("(gimp-image-merge-down {image} {layer} 0)", 3, "exposure=2"),
    ("(gimp-image-remove-layer {image} {layer})", 1, "exposure=2/1/1"),
    ("(gimp-image-reorder-item {image} {layer} -1 0)", 3, "exposure=2"),
])
def test_channels_that_are_gone_are_named(gimp, edit, count, change):
    image, group = gimp.render(QUICK)
    for _ in range(count):
        gimp(edit.format(image=image, layer=gimp.children(group)[0]))
    with pytest.raises(SchemeError, match=r"“Red \(0–2000\)” was merged down, deleted or moved out"):
        gimp.edit(group, change)


def test_the_rest_goes_on_without_a_deleted_channel(gimp, tmp_path):
    image, group = gimp.render(QUICK)
    gimp.pdb("gimp-image-remove-layer", image, gimp.children(group)[1])
    gimp.edit(group, "exposure=2")
    assert "“Green (0–200)” was merged down, deleted or moved out, and is not regraded" in gimp.log()
    assert_shows(gimp, image, picture(tmp_path, QUICK + "exposure=2/0/2"))


@pytest.mark.parametrize("edit, same", [
    ("flip {} ORIENTATION-HORIZONTAL", np.fliplr), ("flip {} ORIENTATION-VERTICAL", np.flipud),
    ("rotate {} 0", lambda pixels: np.rot90(pixels, -1)), ("rotate {} 1", lambda pixels: np.rot90(pixels, 2)),
])
def test_a_flip_or_a_turn_stays(gimp, tmp_path, edit, same):
    image, group = gimp.render(SLANTED)
    gimp(f"(gimp-image-{edit.format(image)})")
    for change in ("exposure=2", "background=transparent", "background=mandelbrot"):
        gimp.edit(group, change)
    assert len(gimp.children(group)) == 4
    assert_shows(gimp, image, same(picture(tmp_path, SLANTED + "exposure=2")))


def test_a_flip_stays_under_hand_edits(gimp, tmp_path):
    image, group = gimp.render(SLANTED)
    for layer in gimp.children(group)[:3]:
        blur(gimp, layer)
    gimp(f"(gimp-image-flip {image} ORIENTATION-VERTICAL)")
    gimp.edit(group, "exposure=2")
    assert len(gimp.children(group)) == 7
    assert_shows(gimp, image, np.flipud(picture(tmp_path, SLANTED + "exposure=2")))


@pytest.mark.parametrize("before, after, more", [
    ("float", "u8", ""), ("float", "u16-linear", "filter=gaussian"), ("u8", "float-linear", ""),
    ("float-linear", "u8-linear", ""), ("u16", "u8", "background=transparent"),
])
def test_a_change_of_precision_is_no_painting(gimp, before, after, more):
    image, group = gimp.render(QUICK + more, gimp.new_image(90, 70, RGB, before))
    layers = gimp.children(group)
    gimp(f"""(begin (gimp-image-select-rectangle {image} CHANNEL-OP-REPLACE 5 5 1 1)
               (gimp-drawable-edit-fill {layers[1]} FILL-WHITE) (gimp-selection-none {image})
               (gimp-image-convert-precision {image} {PRECISIONS[after]}))""")
    gimp.edit(group, "exposure=2")
    assert [name for name in gimp.names(gimp.children(group)) if "edited" in name] == ["Green (0–200), as edited"]


@pytest.mark.parametrize("work", ["mask", pytest.param("filter", marks=pytest.mark.skipif(
    VERSION == 2, reason="GIMP 2.10 has no live filters"))])
def test_a_mask_or_a_live_filter_outlasts_a_regrade_and_keeps_its_layer(gimp, work):
    _, group = gimp.render(QUICK + "glow=0.5")
    glow, *_ = layers = gimp.children(group)
    if work == "mask":
        gimp(f"(gimp-layer-add-mask {glow} (car (gimp-layer-create-mask {glow} ADD-MASK-WHITE)))")
    else:
        gimp(f'(gimp-drawable-append-new-filter {glow} "gegl:gaussian-blur" "Soft" LAYER-MODE-REPLACE 1.0)')
    gimp.edit(group, "glow=0.3")
    assert gimp.children(group) == layers and gimp.pdb("gimp-item-get-visible", glow)
    gimp.edit(group, "glow=0")
    assert gimp.children(group) == layers and gimp.names([glow]) == ["Glow, as edited"]
    assert not gimp.pdb("gimp-item-get-visible", glow)


@pytest.mark.parametrize("words", ["preset=golden", "background=transparent", "preset=ink filter=gaussian"])
def test_another_image_mode_is_no_edit(gimp, words):
    image, group = gimp.render(f"{words} {QUICK}")
    layers, said = gimp.children(group), len(gimp.log())
    for mode, exposure in (("grayscale", 2), ("rgb", 1)):
        gimp.pdb(f"gimp-image-convert-{mode}", image)
        gimp.edit(group, f"exposure={exposure}")
        assert gimp.children(group) == layers and not re.search("Error|Warning", gimp.log()[said:])
    gimp.pdb("gimp-image-convert-grayscale", image)
    blur(gimp, layers[0])
    gimp.edit(group, "exposure=3")
    assert len(gimp.children(group)) == len(layers) + 1
