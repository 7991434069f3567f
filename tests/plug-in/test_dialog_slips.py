"""Keys, the wheel and calls that must lose nothing."""
import subprocess
import time

import pytest

from support.dialog import TITLE, Session
from support.gimp import VERSION, make_profile, wait_for


def test_a_print_size_at_one_to_one_and_escape(session, desktop):
    session.open()
    session.choose("Usual sizes", "A4*")
    settings = session.settings()
    assert (settings["size"], settings["dpi"]) == ("2480x3508", "300")
    session.click("1:1")
    session.wait_for_text("The render’s own pixels")
    session.click("History")
    session.keys("Escape", "Escape")
    assert desktop.find(TITLE), "each Esc has left one mode"
    session.click("Preview", button=4)
    assert session.settings()["span"] != settings["span"], "the wheel zooms again"
    desktop.keys("Escape")
    session.wait_for_end()


def test_each_control_has_a_name_and_the_wheel_changes_none(session, desktop):
    session.open()
    before = session.settings()
    for tab in session.named("*", "page tab"):
        session.page(tab.name)
        assert not [control for control in session.controls() if control.takes_focus and not control.name]
    session.page("Colour")
    session.click("Tone and smoothing", "expander")
    for name in ("Exposure", "Background", "Saturation", "Tone"):
        top = session.find(name).y
        for button in (5, 4, 4):
            desktop.click(None, *session.point_in(name), button)
        assert session.named(name)[0].y != top, "the page has moved"
    assert session.settings() == before


def test_a_scripts_dialog_opens_on_its_own_words_and_the_menu_still_regrades(desktop, tmp_path):
    """GIMP 3 has kept the words of an earlier call."""
    (make_profile(tmp_path) / "plug-in-settings").mkdir()
    (tmp_path / "plug-in-settings" / "GimpProcedureConfigRun-plug-in-buddhabrot.last").write_text(
        '(settings "size=33x33 span=9")')
    with Session(desktop, tmp_path) as session:
        gimp = session.gimp
        for span in ("2", "1"):
            gimp.send(gimp.call_text("plug-in-buddhabrot", -1, -1, "RUN-INTERACTIVE",
                                     settings=f"size=60x60 samples=50k span={span}"))
            session.wait_for_dialog()
            desktop.keys("alt+o")
            image, group = gimp.receive()
            assert gimp.recipe(group)["span"] == span
        session.open()
        session.keys("alt+b", "End", "alt+o")
        session.wait_for_end()
        assert gimp.layers(image) == [group] and gimp.recipe(group)["exposure"] == "10"


@pytest.mark.skipif(VERSION == 2, reason="GIMP 2.10's exporter needs no options from the image")
def test_the_export_dialog_keeps_the_comment_and_heeds_the_preferences(desktop, tmp_path):
    (make_profile(tmp_path, "(export-metadata-exif no) (export-metadata-xmp no)") / "plug-in-settings").mkdir()
    (tmp_path / "plug-in-settings" / "GimpProcedureConfigRun-file-png-export.last").write_text(
        "(include-exif yes) (include-xmp yes) (include-thumbnail no)")
    with Session(desktop, tmp_path) as session:
        gimp = session.gimp
        image, _ = gimp.render("size=60x60 samples=50k formula=z²+c")
        gimp.save(image, tmp_path / "a.xcf")
        gimp.send(f'(file-png-export #:run-mode RUN-INTERACTIVE #:image {image} #:file "{tmp_path}/a.png")')
        window = desktop.activate("Export Image as PNG")
        time.sleep(1)
        width, height = desktop.size(window)
        desktop.click(window, width - 65, height - 40)
        wait_for((tmp_path / "a.png").exists, "the export")
        gimp.receive()
    about = subprocess.check_output(["identify", "-quiet", "-verbose", tmp_path / "a.png"], text=True)
    assert "[buddhabrot]" in about and "exif" not in about.lower() and "xmp" not in about.lower()
    assert b"include-comment" not in (tmp_path / "a.xcf").read_bytes()
