"""The dialog's own presets, snippets and Find a place."""
import shlex
import time

from support.build import run
from support.gimp import wait_for


def test_find_a_place(session, desktop):
    session.open()
    desktop.click(session.window, *session.preview_point())
    desktop.keys("f")
    time.sleep(1)
    desktop.keys("alt+z")
    session.enter("120x120")
    session.set_seconds("0.5")
    desktop.keys("alt+o")
    session.wait_for_end()
    (image,) = session.gimp.images()
    assert float(session.gimp.recipe(session.gimp.layers(image)[0])["span"]) < 0.3
    assert session.gimp.flattened(image)[..., :3].std(axis=(0, 1)).max() > 0.1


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
    assert words[0] == "buddhabrot-render" and "span=1.15\n" in run("print-settings", *words[1:]).stdout
    desktop.keys("alt+e", "d")
    time.sleep(0.7)
    desktop.keys("alt+d")
    wait_for(lambda: not path.exists(), "the preset to go")


def test_typing_a_formula_and_dragging_its_number(session, desktop):
    session.open()
    desktop.keys("ctrl+Next", "ctrl+Next", "alt+z")
    session.enter("z^3+c")
    assert session.settings()["coefficients"] == "0/0/1"
    desktop.keys("alt+z", "End")
    desktop.type("+a*p+")
    desktop.keys("alt+o")
    assert session.plug_in() and not session.gimp.images(), "OK waits for the formula's end"
    desktop.keys("BackSpace")
    desktop.drag(session.window, (900, 170), (930, 140))
    settings = session.settings()
    assert settings["formula"] == "z^3+c+a*p" and complex(settings["a"].replace("i", "j")).imag > 0.1
    desktop.keys("alt+z", "Tab", "space", "Home", *["Down"] * 11, "Return")
    time.sleep(1)
    settings = session.settings()
    assert settings["formula"] == "c*cos(z)" and float(settings["span"]) > 4


def test_a_device_is_chosen_from_those_that_are_there(session, desktop):
    session.open()
    desktop.keys("alt+z")
    session.enter("120x120")
    desktop.keys(*["ctrl+Next"] * 5, "alt+t", "shift+Tab", "shift+Tab")
    time.sleep(2)  # for the drivers to answer
    desktop.keys("End")
    assert session.settings()["device"] == run("list-devices").stdout.splitlines()[-1].split()[0]
    desktop.keys("alt+o")
    time.sleep(0.9)  # or it would be taken for a double click
    desktop.keys("Escape")
    time.sleep(0.7)
    assert session.plug_in() and not session.gimp.images(), "Cancel does not wait for the driver"
    desktop.keys("alt+o")
    session.wait_for_end()
    (image,) = session.gimp.images()
    assert session.gimp.flattened(image)[..., :3].std() > 0.05


def test_a_typed_formula_gets_its_own_start_and_view(session, desktop):
    session.open()
    desktop.keys("ctrl+Next", "ctrl+Next", "alt+z")
    session.enter("c*z*(1-z)")
    wait_for(lambda: session.settings()["start"] == "0.5+0i", "the start")
    assert float(session.settings()["region"].split("/")[1]) >= 4
    desktop.click(session.window, *session.preview_point())
    desktop.keys("plus", "alt+z")
    span = session.settings()["span"]
    desktop.keys("alt+z")
    session.enter("c*z*(2-z)")
    wait_for(lambda: session.settings()["start"] == "1+0i", "the next start")
    assert session.settings()["span"] == span
