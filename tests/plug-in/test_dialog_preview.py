"""The preview against the layers that OK then makes."""
import numpy as np
import pytest

from support.dialog import remember


def frame_in(screen):
    """The picture in the preview, which has a mark in two of its corners."""
    rows, columns = np.nonzero(np.abs(screen - [1, 0, 1]).max(axis=2) < 0.05)
    return screen[rows.min():rows.max() + 1, columns.min():columns.max() + 1]


def blocks(pixels):
    rows = np.array_split(pixels[..., :3], 6)
    return np.array([[block.mean(axis=(0, 1)) for block in np.array_split(row, 9, axis=1)] for row in rows])


def test_a_figure_beside_a_title_blended_and_given_other_limits(session, home):
    gimp = session.gimp
    remember(home, "max-iterations=60/25/9 scheme=neon samples=2M")
    image = gimp.new_image(300, 200)
    sky = gimp.add_layer(image, "Sky", "90 20 50", (0, 0, 300, 200))
    for box in ((0, 0, 120, 60), (290, 190, 10, 10)):
        gimp.add_layer(image, "Title", "255 0 255", box)
    titles = gimp.layers(image)[:2]
    gimp(f"(gimp-image-set-active-layer {image} {sky})" if gimp.version == 2 else
         f"(gimp-image-set-selected-layers {image} (vector {sky}))")
    gimp(f"(begin (gimp-image-select-rectangle {image} CHANNEL-OP-REPLACE 170 60 60 60)"
         f"(gimp-selection-feather {image} 30) (gimp-selection-invert {image}))")
    session.show(image)
    session.open()
    session.choose("Layer mode", "Screen")
    session.drag("Preview", (0.4, 0.5), (0.62, 0.5))
    shown = frame_in(session.preview())
    session.ok()
    layers = gimp.layers(image)
    group = layers[2]
    assert layers[:4] == [*titles, group, sky]
    made = gimp.flattened(image)
    assert made[70:, 170:].mean() > 1.2 * made[70:, :130].mean()
    assert np.abs(blocks(shown) - blocks(made)).max() < 0.05

    gimp(f"(begin (gimp-layer-set-opacity {group} 70) (gimp-layer-set-opacity {gimp.children(group)[0]} 30))")
    session.open()
    session.page("Colour")
    session.fill("Longest orbit", "300")
    shown = frame_in(session.preview())
    session.ok()
    assert gimp.layers(image) == layers and gimp.recipe(group)["max-iterations"] == "300/25/9"
    assert gimp.pdb("gimp-layer-get-opacity", group) == 70
    assert np.abs(blocks(shown) - blocks(gimp.flattened(image))).max() < 0.05


@pytest.mark.parametrize("words, modes", [
    ("tone=linear", ["MULTIPLY", "OVERLAY", "DIFFERENCE"]),
    ("tone=gamma", ["HSL-COLOR", "SOFTLIGHT", "NORMAL"]),
])
def test_peak_tones_and_the_modes_and_filters_of_layers_above(session, home, words, modes):
    gimp = session.gimp
    remember(home, f"max-iterations=60/25/9 exposure=2 samples=4M {words}")
    image = gimp.new_image(300, 200)
    (paper,) = gimp.layers(image)
    for n, mode in enumerate(modes):
        layer = gimp.add_layer(image, "Tint", "230 150 40", (100 * n, 40, 100, 120))
        gimp(f"(gimp-layer-set-mode {layer} LAYER-MODE-{mode})")
    if gimp.version == 3:
        gimp(f'(gimp-drawable-append-new-filter {layer} "gegl:invert-gamma" "" LAYER-MODE-REPLACE 1.0)')
    for box in ((0, 0, 10, 10), (290, 190, 10, 10)):
        gimp.add_layer(image, "Mark", "255 0 255", box)
    gimp(f"(gimp-image-set-active-layer {image} {paper})" if gimp.version == 2 else
         f"(gimp-image-set-selected-layers {image} (vector {paper}))")
    session.show(image)
    session.open()
    shown = frame_in(session.preview())
    session.ok()
    assert np.abs(blocks(shown) - blocks(gimp.flattened(image))).max() < 0.06
