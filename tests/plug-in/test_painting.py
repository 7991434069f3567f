"""Sources in GIMP, from scripts."""
import numpy as np
import pytest

from support.gimp import GRAY, RGB, SchemeError

# The first point of an orbit is c, so these settings draw the source itself.
ITSELF = "orbits=all skip=0 max-iterations=1 samples=2e5 tone=linear smooth=0 "
BOX = (30, 8, 12, 20)


def lit_box(gimp, group):
    """That of the group's light, in the image."""
    image = gimp.pdb("gimp-item-get-image", group)
    copy = gimp.pdb("gimp-image-duplicate", image)
    for layer, own in zip(gimp.layers(copy), gimp.layers(image)):
        gimp(f"(gimp-item-set-visible {layer} {'TRUE' if own == group else 'FALSE'})")
    seen = gimp.flattened(copy)
    gimp.pdb("gimp-image-delete", copy)
    rows, columns = np.nonzero(seen[..., 0] * seen[..., 3] > 0.3)
    left, top = gimp(f"(gimp-drawable-{'get-' * (gimp.version == 3)}offsets {group})")
    if seen.shape[1::-1] == gimp.size(image):  # GIMP 2.10 exports the merged layer alone.
        left = top = 0
    return left + columns.min(), top + rows.min(), np.ptp(columns) + 1, np.ptp(rows) + 1


def paint(gimp, image, layer, settings="samples=1e5"):
    return gimp(gimp.call_text("plug-in-buddhabrot-paint", image, layer, settings=settings))[1]


@pytest.mark.parametrize("kind, precision", [(RGB, "u8"), (RGB, "float-linear"), (GRAY, "u16")])
def test_the_light_comes_out_of_the_layer_itself(gimp, kind, precision):
    image = gimp.new_image(64, 40, RGB, precision)
    layer = gimp.add_layer(image, "My strokes", "255 200 100", BOX)
    if kind == GRAY:
        gimp.pdb("gimp-image-convert-grayscale", image)
    before = gimp.pixels(layer)
    for name in ("'My strokes'", layer):
        assert lit_box(gimp, gimp.render(f"{ITSELF} source={name}", image)[1]) == BOX
    assert np.array_equal(before, gimp.pixels(layer))


def test_the_selection_is_a_source_and_a_frame(gimp):
    image = gimp.new_image(64, 40)
    gimp.add_layer(image, "Strokes", "255 255 255", BOX)
    gimp(f"(gimp-image-select-rectangle {image} CHANNEL-OP-REPLACE 20 4 30 30)")
    assert lit_box(gimp, gimp.render(f"{ITSELF} source=selection", image)[1]) == (20, 4, 30, 30)
    assert lit_box(gimp, gimp.render(f"{ITSELF} source=Strokes fit=selection", image)[1]) == BOX


def test_a_group_is_read_without_its_own_picture(gimp):
    image = gimp.new_image(64, 40)
    layer = gimp.add_layer(image, "Strokes", "255 80 0", BOX)
    group = gimp.pdb(*(("gimp-layer-group-new", image) if gimp.version == 2 else ("gimp-group-layer-new", image, "")))
    gimp.pdb("gimp-image-insert-layer", image, group, 0, 0)
    gimp.pdb("gimp-image-reorder-item", image, layer, group, 0)
    made = paint(gimp, image, group)
    first = stored_source(gimp, made)
    gimp.pdb("gimp-image-reorder-item", image, made, group, 0)
    assert paint(gimp, image, group) == made and stored_source(gimp, made) == first
    with pytest.raises(SchemeError, match="itself painted"):
        gimp.render(f"source={gimp.children(made)[0]}", image)


def test_a_render_is_never_its_own_source(gimp):
    image, group = gimp.render("size=30x20 samples=1e4")
    with pytest.raises(SchemeError, match="very group"):
        gimp.replace(group, f"source={group}")
    assert gimp.render(f"samples=1e4 source={group}", image)[1] != group


def stored_source(gimp, group):
    text = gimp(f'(gimp-item-get-parasite {group} "buddhabrot-settings")')[0][2]
    return text.split("\nsource=")[1].split("\n")[0]


def test_a_picture_follows_new_paint_and_outlives_its_layer(gimp, tmp_path):
    image = gimp.new_image(64, 40)
    layer = gimp.add_layer(image, "Ink", "0 0 0", BOX)
    group = paint(gimp, image, layer)
    first, source = gimp.flattened(image), stored_source(gimp, group)
    assert gimp.recipe(group)["source-paint"] == "dark" and gimp.recipe(group)["blend"] == "ink"
    assert first[:, :25, :3].min() < 0.9
    gimp.pdb("gimp-layer-set-offsets", layer, 10, 10)
    gimp.save(image, tmp_path / "a.xcf")
    image = gimp.load(tmp_path / "a.xcf")
    group, layer, _ = gimp.layers(image)
    gimp.edit(group, "exposure=2")
    assert stored_source(gimp, group) == source
    assert paint(gimp, image, layer) == group and stored_source(gimp, group) != source
    gimp.pdb("gimp-image-remove-layer", image, layer)
    gimp.edit(group, "samples=2e5")
    assert float(gimp.recipe(group)["samples"]) == 2e5 and gimp.flattened(image)[..., :3].min() < 0.5


@pytest.mark.parametrize("name, cause", [("Nothing", "no layer or file"), ("selection", "selection is empty")])
def test_what_is_not_there_is_named(gimp, name, cause):
    with pytest.raises(SchemeError, match=cause):
        gimp.render(f"source={name}", gimp.new_image(20, 20))
