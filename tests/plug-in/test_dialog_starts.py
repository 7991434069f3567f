"""The dialog after a crash, and in another language and theme."""
import re
import shutil

import pytest

from support.build import BUILD, GERMAN
from support.dialog import Session
from support.gimp import VERSION, make_profile, wait_for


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
        fresh.keys("Home")
        fresh.click("Recover")
        fresh.wait_for_render()
        fresh.click("Stop and Keep")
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
        german.page("Farbe")
        assert german.find("Belichtung", "text").text == "1,3"
        german.fill("Belichtung", "1,125")
        german.ok()
        group = german.gimp.layers(german.gimp.images()[0])[0]
        assert german.gimp.recipe(group)["exposure"].startswith("1.125/")
        assert german.gimp.names(german.gimp.children(group))[:2] == ["Leuchten", "Cyan (300–20000)"]


@pytest.mark.skipif(VERSION == 2, reason="GIMP 2.10 has no colour schemes")
def test_the_scheme_is_the_one_that_gimp_has_worked_out(desktop, tmp_path):
    """As GIMP 3.2 does for the scheme `system`, where its settings say neither light nor dark."""
    with Session(desktop, make_profile(tmp_path, "(theme-color-scheme dark)")) as session:
        style = tmp_path / "theme.css"
        for dark in (True, False):
            session.open()
            assert (desktop.screenshot(session.window)[-4, 4].max() < 0.4) == dark
            desktop.keys("Escape")
            session.wait_for_end()
            style.write_text(style.read_text().replace("prefer-dark-theme", "").replace("gimp-dark", "gimp-light"))


def test_help_opens_the_installed_manual(desktop, tmp_path):
    """The browser is a script that notes what it is given."""
    shutil.copytree(BUILD / "docs" / "html", tmp_path / "doc" / "gimp-buddhabrot" / "html")
    (tmp_path / "applications").mkdir()
    (tmp_path / "applications" / "browser.desktop").write_text(
        f"[Desktop Entry]\nType=Application\nName=Browser\nExec=cp %f {tmp_path}/opened.html\n")
    (tmp_path / "mimeapps.list").write_text("[Default Applications]\ntext/html=browser.desktop\n")
    env = {"XDG_DATA_HOME": str(tmp_path), "XDG_CONFIG_HOME": str(tmp_path)}
    with Session(desktop, make_profile(tmp_path / "profile"), env) as session:
        session.open()
        session.click("Help")
        page = tmp_path / "opened.html"
        wait_for(lambda: page.exists() and ">Tutorials</h1>" in page.read_text(), "the first page")
    for page in (BUILD / "docs" / "html").rglob("*.html"):
        for link in re.findall(r'(?:href|src)="([^":#]+\.(?:html|jpg))', page.read_text()):
            assert (page.parent / link).exists(), f"{page.name} leads to {link}"
