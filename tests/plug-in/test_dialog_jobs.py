"""Whole jobs, as an artist does them."""
import os
import subprocess
import time

import numpy as np

from support.build import BUILD
from support.gimp import wait_for


def remember(home, text):
    (home / "buddhabrot").mkdir(exist_ok=True)
    (home / "buddhabrot" / "plug-in-buddhabrot.ini").write_text(text.replace(" ", "\n"))


def test_a_wallpaper_and_then_its_phone_version(session, desktop, home):
    gimp = session.gimp
    remember(home, "preset=golden samples=500k")
    session.open()
    desktop.keys("alt+z", "Tab", "space", "Home", "Return", "alt+a")
    (wallpaper,) = wait_for(lambda: [i for i in gimp.images() if gimp.layers(i)], "the wallpaper")
    session.wait_until_idle()
    session.wait_for_dialog()
    desktop.keys("alt+z", "Tab", "space", "Home", *["Down"] * 4, "Return", "alt+o")
    session.wait_for_end()
    (phone,) = set(gimp.images()) - {wallpaper}
    assert (gimp.size(wallpaper), gimp.size(phone)) == ((1920, 1080), (1080, 2400))
    first, second = (gimp.recipe(*gimp.layers(image)) for image in (wallpaper, phone))
    assert first | {"size": "1080x2400"} == second


def frame_in(screen):
    """The picture in the window, which has a mark in two of its corners."""
    rows, columns = np.nonzero((np.abs(screen - [1, 0, 1]).max(axis=2) < 0.05)[150:, :700])
    return screen[150 + rows.min():151 + rows.max(), columns.min():columns.max() + 1]


def blocks(pixels):
    rows = np.array_split(pixels[..., :3], 6)
    return np.array([[block.mean(axis=(0, 1)) for block in np.array_split(row, 9, axis=1)] for row in rows])


def test_a_figure_beside_a_title_blended_and_given_other_limits(session, desktop, home):
    gimp = session.gimp
    remember(home, "max-iterations=60/25/9 scheme=neon samples=2M")
    image = gimp.new_image(300, 200)
    sky = gimp.add_layer(image, "Sky", "90 20 50", (0, 0, 300, 200))
    for box in ((0, 0, 120, 60), (290, 190, 10, 10)):
        gimp.add_layer(image, "Title", "255 0 255", box)
    titles = gimp.layers(image)[:2]
    gimp(f"(gimp-image-set-active-layer {image} {sky})" if gimp.version == 2 else
         f"(gimp-image-set-selected-layers {image} (vector {sky}))")
    session.show(image)
    session.open()
    desktop.keys("alt+m", "Down", "Down")
    desktop.drag(session.window, session.preview_point(-60), session.preview_point(80))
    shown = frame_in(session.preview())
    desktop.keys("alt+o")
    session.wait_for_end()
    layers = gimp.layers(image)
    group = layers[2]
    assert layers[:4] == [*titles, group, sky]
    made = gimp.flattened(image)
    assert made[70:, 170:].mean() > 1.3 * made[70:, :130].mean()
    assert np.abs(blocks(shown) - blocks(made)).max() < 0.05

    gimp(f"(begin (gimp-layer-set-opacity {group} 70) (gimp-layer-set-opacity {gimp.children(group)[0]} 30))")
    session.open()
    desktop.keys("alt+x")
    session.enter("300")
    desktop.keys("Return")
    desktop.click(session.window, *session.preview_point())
    shown = frame_in(session.preview())
    desktop.keys("alt+o")
    session.wait_for_end()
    assert gimp.layers(image) == layers and gimp.recipe(group)["max-iterations"] == "300/25/9"
    assert gimp.pdb("gimp-layer-get-opacity", group) == 70
    assert np.abs(blocks(shown) - blocks(gimp.flattened(image))).max() < 0.05


def test_ten_careless_edits_are_undone(session, desktop):
    session.open()
    window, middle = session.window, session.preview_point()
    before = session.settings()
    seen = [before]
    for edit in [
        lambda: desktop.click(window, 130, 45),
        lambda: desktop.click(window, *middle, button=4),
        lambda: desktop.drag(window, middle, session.preview_point(60, 30)),
        lambda: (desktop.click(window, *middle), desktop.keys("ctrl+Left")),
        lambda: desktop.click(window, 1072, 222),
        lambda: desktop.keys("alt+b", "End"),
        lambda: (desktop.keys("ctrl+Next"), desktop.click(window, 830, 240)),
        lambda: desktop.keys("alt+u", "Home", "shift+Tab", "Home"),
        lambda: (desktop.keys("alt+v"), time.sleep(3), desktop.click(window, 130, 130), desktop.keys("alt+v")),
        lambda: desktop.keys("alt+e", "r"),
    ]:
        edit()
        seen.append(session.settings())
        assert seen[-1] != seen[-2]
    for earlier in seen[-2::-1]:
        desktop.keys("ctrl+z")
        assert session.settings() == earlier
    desktop.keys("ctrl+y")
    assert session.settings() == seen[1]


def test_escape_takes_back_a_drag_and_the_look_changes_during_the_render(session, desktop, home):
    remember(home, "size=100x100 seconds=9000")
    session.open()
    before = session.settings()
    for button in (1, 3):
        desktop.point(session.window, *session.preview_point())
        desktop.do("mousedown", button)
        desktop.point(session.window, *session.preview_point(50, 50))
        desktop.keys("Escape")
        desktop.point(session.window, *session.preview_point(90, 90))
        desktop.do("mouseup", button)
        assert session.settings() == before
    desktop.keys("alt+o")
    time.sleep(0.5)
    desktop.keys("alt+b", "End", "alt+k")
    session.wait_for_end()
    (image,) = session.gimp.images()
    assert session.gimp.recipe(*session.gimp.layers(image))["exposure"] == "10"


def test_ok_makes_again_what_was_applied_and_undone_in_gimp(session, desktop):
    gimp = session.gimp
    image, group = gimp.render("size=60x60 samples=50k span=3")
    session.show(image)
    session.open()
    desktop.keys("plus", "alt+a")
    wait_for(lambda: gimp.recipe(group)["span"] == "1.5", "Apply")
    session.wait_until_idle()
    applied = gimp.flattened(image)
    session.in_gimp("ctrl+z")
    wait_for(lambda: gimp.recipe(group)["span"] == "3", "the undo")
    session.wait_for_dialog()
    desktop.keys("alt+o")
    session.wait_for_end()
    gimp.edit(group, "exposure=1")
    assert np.array_equal(gimp.flattened(image), applied)


def test_cancelled_edits_can_be_brought_back(session, desktop):
    session.open()
    desktop.keys("plus", "alt+v", "Escape")
    edited = session.settings()
    desktop.keys("Escape")
    session.wait_for_end()
    session.open()
    assert session.settings() != edited
    desktop.keys("alt+e", "b")
    assert session.settings() == edited


def test_an_exported_picture_that_is_dropped_gives_its_settings(session, desktop, tmp_path):
    image, _ = session.gimp.render("size=50x40 samples=9k span=1.75")
    session.show(image)
    session.in_gimp("ctrl+shift+e")
    desktop.activate("^Export Image$")
    session.enter(f"{tmp_path}/a.png")
    desktop.keys("Return")
    desktop.activate("Export Image as PNG")
    time.sleep(0.5)
    desktop.keys("Return" if session.gimp.version == 3 else "alt+e")
    wait_for(lambda: desktop.run("identify", tmp_path / "a.png"), "the export", 30)
    session.gimp.edit(*session.gimp.layers(image), "exposure=3")
    session.open()
    assert session.settings()["exposure"] == "3"
    with subprocess.Popen([BUILD / "tests" / "drag-source", tmp_path / "a.png"], env=os.environ | desktop.env) as files:
        try:
            desktop.point(desktop.activate("^Files$"), 8, 8)
            desktop.do("mousedown", 1)
            for step in (-200, -100, -50, 0):
                desktop.point(session.window, *session.preview_point(step))
            desktop.do("mouseup", 1)
            time.sleep(1)
        finally:
            files.terminate()
    session.wait_for_dialog()
    assert session.settings()["span"] == "1.75" and "exposure" not in session.settings()
