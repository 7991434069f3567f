"""The dialog's own presets, stars, snippets, formulas and devices."""
from support.build import run
from support.dialog import remember
from support.gimp import wait_for


def test_own_presets_and_copying(session, desktop, home):
    session.open()
    session.keys("plus")
    session.choose("Settings", "Save as Preset…")
    session.fill("Name", "a/b <c>")
    session.click("Save")
    session.find("a/b <c>")
    path = home / "buddhabrot" / "presets" / "a%2Fb <c>.ini"
    assert path.exists()
    session.wait_for_dialog()
    session.choose("Settings", "Reset to Defaults")
    session.click("a/b <c>")
    words = [f"--{key}={value}" for key, value in session.settings().items()]
    assert "span=1.15\n" in run("print-settings", *words).stdout
    session.choose("Settings", "Delete Preset…")
    session.click("Delete")
    wait_for(lambda: not path.exists(), "the preset to go")


def test_stars_the_history_and_cancelled_edits_outlast_the_dialog(session, desktop):
    session.open()
    session.click("Surprise me")
    surprise = session.settings()
    session.click("Star this picture*")
    session.click("Zoom in*")
    edited = session.settings()
    assert edited != surprise
    session.click("Cancel")
    session.wait_for_end()
    session.open()
    assert session.settings() not in (surprise, edited)
    session.click("Starred picture")
    assert session.settings() == surprise
    session.click("Take the star away*")
    assert not session.named("Starred picture")
    session.choose("Settings", "Bring Back Cancelled Edits")
    assert session.settings() == edited
    session.click("History")
    session.click("Bring back this earlier picture")
    assert session.settings() == surprise

    def has_picture(tile):
        return desktop.screenshot()[tile.y + 8:tile.y + 48, tile.x + 10:tile.x + 50].std(axis=(0, 1)).max() > 0.01

    tiles = session.named("Bring back this earlier picture") + session.named("Go to this step")
    assert len(tiles) == 6
    wait_for(lambda: all(map(has_picture, tiles)), "a thumbnail for each step")


def test_typing_formulas_and_dragging_a_number(session, desktop):
    session.open()
    session.page("Formula")
    session.fill("Formula", "z^3+c")
    assert session.settings()["coefficients"] == "0/0/1"
    desktop.type("+a*p+")
    session.settle()
    session.keys("alt+o")
    assert session.plug_in() and not session.gimp.images(), "OK waits for the formula's end"
    session.keys("BackSpace")
    session.drag("The numbers a and b", (0.5, 0.5), (0.6, 0.3))
    settings = session.settings()
    assert settings["formula"] == "z^3+c+a*p" and complex(settings["a"].replace("i", "j")).imag > 0.1
    session.choose("Formulas with a name", "Cosine")
    settings = session.settings()
    assert settings["formula"] == "c*cos(z)" and float(settings["span"]) > 4

    session.fill("Formula", "c*z*(1-z)")
    settings = session.settings()
    assert settings["start"] == "0.5+0i" and float(settings["region"].split("/")[1]) >= 4
    session.click("Zoom in*")
    span = session.settings()["span"]
    session.fill("Formula", "c*z*(2-z)")
    assert [session.settings()[key] for key in ("start", "span")] == ["1+0i", span], "a view of one's own stays"


def test_a_device_is_chosen_from_those_that_are_there(session, desktop, home):
    remember(home, "size=120x120")
    session.open()
    session.page("Advanced")
    session.choose("Device", "1: *")
    assert session.settings()["device"] == "opencl:1"
    session.click("OK")
    session.wait_for_render()
    session.click("Cancel")
    session.find("OK")
    assert not session.gimp.images()
    session.ok()
    (image,) = session.gimp.images()
    assert session.gimp.flattened(image)[..., :3].std() > 0.05
