"""Whole jobs by mouse, as docs/tutorials.md shows them. tools/update-tutorials takes its pictures from these."""
import os
import time

import numpy as np

from support.dialog import remember
from support.gimp import wait_for


def illustrate(session, name, seconds=3):
    if folder := os.environ.get("BUDDHABROT_PICTURES"):
        session.desktop.point(session.window, 2, 2)
        time.sleep(seconds)
        session.desktop.run("import", "-silent", "-window", session.window, "-quality", 85, f"{folder}/{name}.jpg")


def test_choose_a_look_and_find_a_place(session):
    session.open()
    illustrate(session, "dialog")
    session.click("Golden")
    golden = session.settings()
    session.click("Shape only")
    session.click("Burning Ship")
    ship = session.settings()
    assert "abs" in ship["formula"] and ship["gradient-1"] == golden["gradient-1"]
    session.click("Look only")
    session.click("Ink")
    inked = session.settings()
    assert inked["blend"] == "ink" and (inked["formula"], inked["span"]) == (ship["formula"], ship["span"])
    illustrate(session, "choose-a-look")

    session.click("Everything")
    session.click("Golden")
    session.click("Find a place")
    session.find("Go to this place", nth=5)
    illustrate(session, "find-a-place", 16)
    session.click("Go to this place")
    assert float(session.settings()["span"]) < 1
    session.click("Drag to rotate*")
    session.drag("Preview", (0.8, 0.5), (0.5, 0.8))
    assert abs(float(session.settings()["rotation"])) == 180


def test_colour_it(session, home):
    remember(home, "preset=golden size=120x90 samples=300k")
    session.open()
    session.page("Colour")
    session.click("Gradients…")
    session.fill("Search the gradients", "Blue Green")
    session.click("Blue Green")
    session.keys("Escape")
    assert session.settings()["gradient-1"].startswith("#000000@0:"), "it fades from black"
    session.choose("Change the gradient", "Plain Colour")
    session.drag("Gradient", (0.3, 0.3), (0.7, 0.3))
    session.click("Colour of the stop")
    session.fill("Colour code", "#ff4000")
    session.keys("Escape")
    gradient = session.settings()["gradient-1"]
    assert gradient.count("#") == 3 and "#ff4000@0.7" in gradient
    session.fill("Name", "Sparks")
    session.click("Save these colours as a scheme")
    session.click("Save")
    session.find("My scheme")
    session.wait_for_dialog()
    illustrate(session, "colour-it")
    session.click("Jade")
    assert session.settings()["gradient-1"] != gradient
    session.click("My scheme")
    session.click("Mute", nth=1)
    session.ok()
    gimp = session.gimp
    (group,) = gimp.layers(*gimp.images())
    recipe = gimp.recipe(group)
    assert recipe["gradient-1"] == gradient and recipe["exposure"].split("/")[1] == "0"
    assert "Sparks" in gimp.names(gimp.children(group))


def test_put_it_in_an_image(session, home):
    gimp = session.gimp
    remember(home, "preset=prism seconds=0.5")
    image = gimp.new_image(640, 400)
    gimp.add_layer(image, "Night", "10 20 60", (0, 0, 640, 400))
    gimp.add_layer(image, "Ground", "12 30 20", (0, 330, 640, 70))
    session.show(image)
    session.open()
    session.choose("Layer mode", "Screen")
    session.click("Show guides*")
    session.drag("Preview", (0.5, 0.5), (0.667, 0.5))
    illustrate(session, "put-it-in-an-image")
    session.ok()
    made = gimp.flattened(image)
    assert gimp.names(gimp.layers(image))[0] == "Prism" and made[:, 320:].mean() > 1.2 * made[:, :320].mean()
    assert np.abs(made[5, 5, :3] - np.array([10, 20, 60]) / 255).max() < 0.03


def test_print_it_and_then_make_it_for_a_phone(session, home):
    gimp = session.gimp
    remember(home, "preset=ink samples=500k")
    session.open()
    session.choose("Usual sizes", "A4*")
    assert [session.find(name).text for name in ("Width", "Height", "Unit")] == ["210", "297", "mm"]
    illustrate(session, "print-it")
    session.choose("Unit", "in")
    session.fill("Width", "2")
    session.fill("Height", "3")
    session.apply()
    (card,) = gimp.images()
    session.wait_for_dialog()
    session.choose("Usual sizes", "Phone*")
    session.ok()
    (phone,) = set(gimp.images()) - {card}
    assert (gimp.size(card), gimp.size(phone)) == ((600, 900), (1080, 2400))
    assert gimp.pdb("gimp-image-get-resolution", card) == 300
    first, second = (gimp.recipe(*gimp.layers(image)) for image in (card, phone))
    assert first | {"size": "1080x2400", "dpi": "none"} == second


def test_make_a_loop(session, home, tmp_path):
    remember(home, "preset=prism size=96x64 samples=50k")
    session.open()
    session.page("Film")
    session.fill("Frames", "12")
    session.choose("Loop", "Round and round")
    session.click("Next key*")
    session.click("Zoom in*")
    session.click("Close the loop")
    session.drag("Keys", (0.5, 0.5), (0.3, 0.5))
    settings = session.settings()
    assert settings["span"] == "2.3..1.15..2.3" and 0.25 < float(settings["key-times"]) < 0.32
    illustrate(session, "make-a-loop")
    session.save_video(tmp_path / "loop.gif")
    wait_for((tmp_path / "loop.gif").exists, "the video")
    assert len(session.desktop.run("identify", tmp_path / "loop.gif").splitlines()) == 12
