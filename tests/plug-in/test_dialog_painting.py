"""Paint, press Repeat, and paint again."""
import numpy as np

from support.gimp import wait_for


def test_ok_then_repeat_renders_the_same_group_from_new_paint(session, desktop):
    gimp = session.gimp
    image = gimp.new_image(200, 150)
    layer = gimp.add_layer(image, "Strokes", "230 40 90", (60, 50, 70, 6))
    session.show(image)
    session.in_gimp("alt+r", "r", "f", "p")
    session.wait_for_dialog()
    session.drag("Preview", (0.5, 0.5), (0.55, 0.5))
    settings = session.settings()
    assert settings["source"] == "Strokes" and float(settings["center-y"]) != 0
    assert settings["source-view"].split("/")[1] == settings["center-y"], "the figure moves under the source"
    desktop.keys("alt+o")
    session.wait_for_end()
    group, *_ = layers = gimp.layers(image)
    first = gimp.flattened(image)
    assert len(layers) == 3 and first[70:, :, 1].min() < 0.8

    gimp.pdb("gimp-layer-set-offsets", layer, 70, 90)
    moved = gimp.flattened(image)
    stamp = gimp.pixels(gimp.children(group)[0])
    session.in_gimp("ctrl+f")
    wait_for(session.plug_in, "Repeat")
    session.wait_for_end()
    assert gimp.layers(image) == layers and not np.array_equal(stamp, gimp.pixels(gimp.children(group)[0]))
    session.in_gimp("ctrl+z")
    wait_for(lambda: np.array_equal(moved, gimp.flattened(image)), "one step of undo")
