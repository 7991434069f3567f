"""The dialog in a real GIMP, on a 1366×768 virtual screen."""
import shlex
import time

import numpy as np
import pytest

from support.build import GERMAN, picture, read_picture, run
from support.desktop import Desktop
from support.dialog import TITLE, Session
from support.gimp import VERSION, make_profile, wait_for


@pytest.fixture(scope="module")
def desktop(tmp_path_factory):
    with Desktop(tmp_path_factory.mktemp("desktop")) as screen:
        yield screen


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return make_profile(tmp_path_factory.mktemp("home"))


@pytest.fixture
def session(desktop, home):
    (home / "buddhabrot" / "plug-in-buddhabrot.ini").unlink(missing_ok=True)
    with Session(desktop, home) as running:
        yield running


def test_preset_zoom_ok_repeat_regrade_and_undo(session, desktop):
    gimp = session.gimp
    session.open()
    assert "window id" in desktop.run("xprop", "-id", session.window, "WM_TRANSIENT_FOR")
    desktop.click(session.window, 130, 45)
    desktop.click(session.window, *session.preview_point(), button=4)
    desktop.drag(session.window, session.preview_point(-100, -100), session.preview_point(20, 20), button=3)
    desktop.keys("minus", "alt+Left", "alt+z")
    session.enter("160x120")
    session.set_seconds("0.3")
    desktop.keys("Return")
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
    desktop.keys("alt+b", "End", "Return")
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
    session.wait_until_idle()
    session.set_seconds("soon")
    desktop.keys("Return", "alt+o")
    assert desktop.find(TITLE), "OK waits for a valid value"
    desktop.keys("Escape")
    session.wait_for_end()
    for key, added in (("alt+c", 0), ("alt+k", 1)):
        assert gimp.layers(image) == layers
        session.open()
        session.set_seconds("9000")
        desktop.keys("Return")
        time.sleep(0.5)
        desktop.keys(key)
        session.wait_for_end()
        assert len(gimp.layers(image)) == 1 + added
    assert gimp.flattened(image)[..., :3].std() > 0.05


@pytest.mark.parametrize("change", ["closed", "resized"])
def test_the_result_survives_a_change_of_its_image(session, desktop, change):
    gimp = session.gimp
    image = gimp.new_image(200, 150)
    display = session.show(image)
    session.open()
    session.set_seconds("0.2")
    gimp(f"(gimp-display-delete {display})" if change == "closed" else f"(gimp-image-scale {image} 50 50)")
    session.wait_for_dialog()
    desktop.keys("alt+o")
    session.wait_for_end()
    (new,) = set(gimp.images()) - {image}
    assert gimp.size(new) == (200, 150) and len(gimp.children(gimp.layers(new)[0])) == 4


def test_the_selection_is_fitted_and_nebulabrot_regrades(session, desktop):
    gimp = session.gimp
    image = gimp.new_image(200, 150)
    gimp(f"(gimp-image-select-rectangle {image} CHANNEL-OP-REPLACE 20 10 60 80)")
    session.show(image)
    session.open()
    session.set_seconds("0.2")
    desktop.keys("Return")
    session.wait_for_end()
    group, _ = layers = gimp.layers(image)
    assert gimp.recipe(group)["size"] == "60x80"
    session.in_gimp("alt+r", "r", "f", "n")
    session.wait_for_dialog()
    desktop.keys("alt+b", "End", "Return")
    session.wait_for_end()
    assert gimp.layers(image) == layers and gimp.recipe(group)["exposure"] == "10"


def test_find_a_place(session, desktop):
    session.open()
    desktop.click(session.window, *session.preview_point())
    desktop.keys("f")
    time.sleep(1)
    desktop.keys("alt+z")
    session.enter("120x120")
    session.set_seconds("0.5")
    desktop.keys("Return")
    session.wait_for_end()
    (image,) = session.gimp.images()
    assert float(session.gimp.recipe(session.gimp.layers(image)[0])["span"]) < 0.3
    assert session.gimp.flattened(image)[..., :3].std(axis=(0, 1)).max() > 0.1


def test_a_film_exports_as_a_gif(session, desktop, home, tmp_path):
    (home / "buddhabrot").mkdir(exist_ok=True)
    (home / "buddhabrot" / "plug-in-buddhabrot.ini").write_text("size=80x60\nsamples=99k\nframes=3\nspan=4..2\n")
    session.open()
    desktop.keys("Return")
    session.wait_for_end()
    session.in_gimp("ctrl+shift+e")
    desktop.activate("^Export Image$")
    session.enter(f"{tmp_path}/a.gif")
    desktop.keys("Return")
    desktop.activate("Export Image as GIF")
    desktop.keys("alt+a", "alt+e")
    wait_for(lambda: desktop.run("identify", "-format", "%T ", tmp_path / "a.gif") == "4 4 4 ", "the GIF", 30)
    first = read_picture(f"{tmp_path}/a.gif[0]")
    assert np.abs(first - picture(tmp_path, "size=80x60 samples=99k span=4")).mean() < 0.01


def test_own_presets_and_copying(session, desktop, home):
    session.open()
    desktop.keys("plus", "alt+e", "s")
    desktop.activate("^Save Preset$")
    desktop.type("a/b <c>")
    desktop.keys("Return")
    path = home / "buddhabrot" / "presets" / "a%2Fb <c>.ini"
    wait_for(path.exists, "the preset")
    session.wait_for_dialog()
    desktop.keys("alt+e", "r")
    desktop.click(session.window, 50, 45)
    desktop.keys("alt+e", "c")
    words = shlex.split(wait_for(lambda: desktop.run("xclip", "-out", "-selection", "clipboard"), "the copy"))
    assert words[0] == "buddhabrot-render" and "span=1.45\n" in run("print-settings", *words[1:]).stdout
    desktop.keys("alt+e", "d")
    time.sleep(0.7)
    desktop.keys("alt+d")
    wait_for(lambda: not path.exists(), "the preset to go")


def test_settings_and_a_render_survive_a_crash(desktop, home):
    folder = home / "buddhabrot"
    folder.mkdir(exist_ok=True)
    (folder / "plug-in-buddhabrot.ini").write_text("size=120x90\nseconds=9000\ncheckpoint-seconds=0.1\n")
    with Session(desktop, home) as doomed:
        doomed.open()
        desktop.keys("plus", "Return")
        wait_for(lambda: list(folder.glob("recovery/*.buddha")), "a safety copy")
    assert "span=1.45\n" in (folder / "plug-in-buddhabrot.ini").read_text()
    with Session(desktop, home) as fresh:
        fresh.open()
        desktop.keys("Home", "alt+v")
        time.sleep(0.5)
        desktop.keys("alt+k")
        fresh.wait_for_end()
        (image,) = fresh.gimp.images()
        assert fresh.gimp.recipe(fresh.gimp.layers(image)[0])["span"] == "1.45"
    assert not list(folder.glob("recovery/*.buddha"))


def test_german_and_light_fit_the_screen(desktop, tmp_path):
    light = '(theme "Light")' if VERSION == 2 else "(theme-color-scheme light)"
    with Session(desktop, make_profile(tmp_path, light), GERMAN) as german:
        german.search()
        width, height = desktop.size(german.window)
        assert width <= 1366 and height <= 740
        assert desktop.screenshot(german.window)[-4, 4].min() > 0.8
        desktop.keys("Return")
        german.wait_for_end()
        group = german.gimp.layers(german.gimp.images()[0])[0]
        assert german.gimp.names(german.gimp.children(group))[0] == "Rot (0–2000)"
