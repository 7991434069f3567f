"""GIMP 3 and the dialog as Wayland's clients. The compositor shows its one screen on the virtual X screen, which
gives it a mouse and a keyboard; they cannot reach that X server themselves."""
import os
import subprocess
import time

import numpy as np
import pytest

from support.dialog import Session, remember
from support.gimp import VERSION, make_profile, wait_for

pytestmark = pytest.mark.skipif(VERSION == 2, reason="GIMP 2.10 knows only X11")


@pytest.fixture
def wayland(desktop, tmp_path):
    """The environment of the compositor's clients, and its screen."""
    def active_window():
        """One that is really there: the window manager may first name none, or one that has gone."""
        window = desktop.run("xdotool", "getactivewindow").strip()
        return window not in ("", "0") and "WIDTH" in desktop.run("xdotool", "getwindowgeometry", "--shell", window) \
            and window

    folder = tmp_path / "run"
    folder.mkdir(mode=0o700)
    own = {"XDG_RUNTIME_DIR": str(folder), "WLR_BACKENDS": "x11", "WLR_RENDERER": "pixman"}
    with subprocess.Popen(["labwc", "--config-dir", folder], env=os.environ | desktop.env | own,
                          stderr=subprocess.DEVNULL) as compositor:
        try:
            screen = wait_for(active_window, "the compositor", 20)
            desktop.do("windowsize", "--sync", screen, 1360, 740, "windowmove", screen, 0, 0)
            yield {"XDG_RUNTIME_DIR": str(folder), "WAYLAND_DISPLAY": "wayland-0", "DISPLAY": ""}, screen
        finally:
            compositor.kill()


def test_the_dialog_works_and_stays_above_gimp(desktop, wayland, tmp_path):
    env, screen = wayland

    def window(action, *matches):
        return subprocess.run(["wlrctl", "toplevel", action, *matches], env=os.environ | env,
                              check=False).returncode == 0

    home = make_profile(tmp_path / "home")
    remember(home, "size=160x120 seconds=0.3")
    with Session(desktop, home, env) as session:
        gimp, dialog = "title:GNU Image Manipulation Program", "title:Buddhabrot"
        wait_for(lambda: window("maximize", gimp), "GIMP's window", 30)
        time.sleep(1)
        desktop.keys("alt+r", "r", "f", "b", delay=120)
        wait_for(lambda: window("find", dialog, "state:active"), "the dialog", 20)
        width, height = desktop.size(screen)
        desktop.click(screen, width / 2 - 200, height / 2, button=4)
        time.sleep(0.3)
        desktop.point(screen, 2, 2)
        session.wait_until_idle()
        middle = np.s_[height // 2 - 100:height // 2 + 100, width // 2 - 350:width // 2 - 50]
        preview = desktop.screenshot(screen)[middle]
        assert preview.std() > 0.1

        desktop.click(screen, 20, height / 2)
        wait_for(lambda: window("find", gimp, "state:active"), "GIMP to get the keyboard", 10)
        time.sleep(0.5)
        assert np.abs(desktop.screenshot(screen)[middle] - preview).mean() < 0.01

        window("focus", dialog)
        time.sleep(0.5)
        desktop.keys("ctrl+s")
        wait_for(lambda: window("find", "title:Save Preset", "state:active"), "the prompt", 10)
        desktop.click(screen, width / 2 - 400, height / 2)
        time.sleep(0.5)
        assert window("find", "title:Save Preset", "state:active"), "the prompt went behind the dialog"
        desktop.keys("Escape")
        wait_for(lambda: window("find", dialog, "state:active"), "the dialog again", 10)
        desktop.keys("alt+o")
        session.wait_for_end()
        (image,) = session.gimp.images()
        assert session.gimp.size(image) == (160, 120)
        assert float(session.gimp.recipe(session.gimp.layers(image)[0])["span"]) < 2.9
