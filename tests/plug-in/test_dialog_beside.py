"""The dialog beside a render, beside GIMP, and beside a file manager."""
import os
import time

import numpy as np

from support.build import BUILD, Process
from support.dialog import remember
from support.gimp import wait_for


def test_escape_takes_back_a_drag_and_the_look_changes_during_the_render(session, desktop, home):
    remember(home, "size=100x100 seconds=9000")
    session.open()
    before = session.settings()
    for button in (1, 3):
        desktop.point(None, *session.point_in("Preview"))
        desktop.do("mousedown", button)
        desktop.point(None, *session.point_in("Preview", 0.6, 0.6))
        desktop.keys("Escape")
        desktop.point(None, *session.point_in("Preview", 0.7, 0.7))
        desktop.do("mouseup", button)
        assert session.settings() == before
    desktop.keys("alt+o")
    session.wait_for_render()
    session.keys("alt+b", "End", "alt+k")
    session.wait_for_end()
    (image,) = session.gimp.images()
    assert session.gimp.recipe(*session.gimp.layers(image))["exposure"] == "10"


def test_ok_makes_again_what_was_applied_and_undone_in_gimp(session, desktop):
    gimp = session.gimp
    image, group = gimp.render("size=60x60 samples=50k span=3")
    session.show(image)
    session.open()
    session.keys("plus")
    session.apply()
    assert gimp.recipe(group)["span"] == "1.5"
    applied = gimp.flattened(image)
    session.in_gimp("ctrl+z")
    wait_for(lambda: gimp.recipe(group)["span"] == "3", "the undo")
    session.wait_for_dialog()
    desktop.keys("alt+o")
    session.wait_for_end()
    gimp.edit(group, "exposure=1")
    assert np.array_equal(gimp.flattened(image), applied)


def test_an_exported_picture_that_is_dropped_gives_its_settings(session, desktop, tmp_path):
    image, _ = session.gimp.render("size=50x40 samples=9k span=1.75")
    session.show(image)
    session.in_gimp("ctrl+shift+e")
    desktop.activate("^Export Image$")
    time.sleep(0.3)
    session.enter(f"{tmp_path}/a.png")
    desktop.keys("Return")
    desktop.activate("Export Image as PNG")
    time.sleep(0.5)
    desktop.keys("Return" if session.gimp.version == 3 else "alt+e")
    wait_for(lambda: desktop.run("identify", tmp_path / "a.png"), "the export", 30)
    session.gimp.edit(*session.gimp.layers(image), "exposure=3")
    session.open()
    assert session.settings()["exposure"] == "3"
    with Process([BUILD / "tests" / "drag-source", tmp_path / "a.png"], env=os.environ | desktop.env) as files:
        try:
            desktop.point(desktop.activate("^Files$"), 8, 8)
            desktop.do("mousedown", 1)
            for across in (0.2, 0.3, 0.4, 0.5):
                desktop.point(None, *session.point_in("Preview", across))
            desktop.do("mouseup", 1)
            session.find("Undo*")
        finally:
            files.terminate()
    session.wait_for_dialog()
    assert session.settings()["span"] == "1.75" and "exposure" not in session.settings()


def test_a_group_can_be_replaced_while_another_layer_is_active(session):
    gimp = session.gimp
    image, group = gimp.render("preset=golden size=60x60 samples=50k")
    title = gimp.add_layer(image, "Title", "255 0 255", (0, 0, 9, 9))
    session.show(image)
    session.open()
    assert session.find("New group").active
    session.click("Replace this group")
    session.wait_for_text("Only the look changes")
    session.keys("alt+b", "End")
    session.ok()
    assert gimp.layers(image) == [title, group] and float(gimp.recipe(group)["exposure"].split("/")[0]) > 5
