"""The dialog's main path: from a preset to layers, or to Cancel."""
import numpy as np

from support.dialog import TITLE
from support.gimp import VERSION, wait_for


def test_preset_zoom_ok_repeat_regrade_and_undo(session, desktop):
    gimp = session.gimp
    session.open()
    assert "window id" in desktop.run("xprop", "-id", session.window, "WM_TRANSIENT_FOR")
    session.click("Buddhabrot")
    session.click("Preview", button=4)
    session.drag("Preview", (0.35, 0.32), (0.535, 0.54), button=3)
    session.keys("minus", "alt+Left")
    session.set_size(160, 120)
    session.set_seconds("0.3")
    session.keys("Return")
    assert desktop.find(TITLE) and not gimp.images(), "Enter only confirms the field"
    desktop.keys("alt+o")
    session.wait_for_end()
    (image,) = gimp.images()
    (group,) = gimp.layers(image)
    assert gimp.size(image) == (160, 120)
    assert gimp.names(gimp.children(group)) == ["White (20–5000)", "Black background"]
    assert 0.4 < float(gimp.recipe(group)["span"]) < 0.65
    before = gimp.flattened(image)
    assert before[..., :3].std() > 0.05

    if VERSION == 2:
        session.in_gimp("alt+r", "r", "f", "r")
        session.wait_for_dialog()
        desktop.keys("Escape")
        session.wait_for_end()
    session.in_gimp("ctrl+f")
    wait_for(lambda: len(gimp.layers(image)) == 2, "Repeat")
    session.wait_for_end()
    assert gimp.recipe(gimp.layers(image)[0]) == gimp.recipe(group)
    session.in_gimp("ctrl+z")
    wait_for(lambda: gimp.layers(image) == [group], "one undo to take the new group away")

    session.in_gimp("ctrl+shift+f")
    session.wait_for_dialog()
    session.keys("alt+b", "End", "Return")
    session.wait_for_end()
    assert gimp.layers(image) == [group] and gimp.recipe(group)["exposure"] == "10"
    assert gimp.flattened(image).mean() > before.mean()
    session.in_gimp("ctrl+z")
    wait_for(lambda: gimp.recipe(group)["exposure"] == "1", "one undo to take the regrade back")
    assert np.array_equal(gimp.flattened(image), before)


def test_cancel_changes_nothing_and_stop_keeps(session, desktop):
    gimp = session.gimp
    image = gimp.new_image(200, 150)
    session.show(image)
    layers = gimp.layers(image)
    session.open()
    session.set_seconds("soon")
    session.keys("Return", "alt+o")
    session.wait_for_text("Time: “soon” is not allowed")
    desktop.keys("Escape")
    session.wait_for_end()
    session.open()
    session.set_seconds("9000")
    for key in ("alt+c", "Escape", "alt+k"):
        session.find("OK")
        assert gimp.layers(image) == layers, "Cancel goes back to editing"
        desktop.keys("alt+o")
        session.wait_for_render()
        desktop.keys(key)
    session.wait_for_end()
    assert len(gimp.layers(image)) == 2
    assert gimp.flattened(image)[..., :3].std() > 0.05
