"""The plug-in's dialog in a real GIMP, worked by mouse and keyboard."""
import os
import shlex
import subprocess
import time
from pathlib import Path

from .gimp import Gimp, wait_for

TITLE = "^Buddhabrot$"


def remember(home, text):
    """Has the dialog open on these settings."""
    (home / "buddhabrot").mkdir(exist_ok=True)
    (home / "buddhabrot" / "plug-in-buddhabrot.ini").write_text(text.replace(" ", "\n"))


class Session:
    def __init__(self, desktop, profile, env=None):
        self.desktop = desktop
        self.gimp = Gimp(profile, desktop.env | (env or {}), console=False)
        self.window = None

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.gimp.kill()
        assert "buddhabrot:" not in self.gimp.log(), "the plug-in printed a warning"

    def in_gimp(self, *keys):
        self.desktop.activate("GIMP$|^GNU Image")
        time.sleep(0.3)
        self.desktop.keys(*keys)

    def show(self, image):
        display = self.gimp.pdb("gimp-display-new", image)
        self.desktop.activate("GIMP$")
        return display

    def wait_for_dialog(self):
        self.window = self.desktop.activate(TITLE)
        time.sleep(0.4)

    def open(self):
        """Filters > Render > Fractals > Buddhabrot."""
        self.in_gimp("alt+r", "r", "f", "b")
        self.wait_for_dialog()

    def search(self):
        """By GIMP's action search, which needs no mnemonics of any language."""
        self.in_gimp("slash")
        time.sleep(1)
        self.desktop.type("Buddhabrot")
        time.sleep(1)
        self.desktop.keys("Down", *["Up"] * (self.gimp.version == 3), "Return")  # GIMP 3 starts on the first result.
        self.wait_for_dialog()

    def plug_in(self):
        """The process id of the plug-in, or None."""
        found = subprocess.run(["pgrep", "-x", "-P", str(self.gimp.process.pid), "buddhabrot"],
                               capture_output=True, text=True, check=False).stdout.split()
        return found[0] if found else None

    def wait_for_end(self):
        wait_for(lambda: not self.plug_in(), "the plug-in to end")

    def wait_until_idle(self, gimp_too=False):
        """While GIMP makes or removes layers, the plug-in only seems idle."""
        def cpu():
            processes = [self.plug_in()] + [self.gimp.process.pid] * gimp_too
            return [Path(f"/proc/{process}/stat").read_text().split()[13:15] for process in processes]

        def idle():
            before = cpu()
            time.sleep(0.5)
            return cpu() == before

        wait_for(idle, "the preview to come to rest")

    def enter(self, text):
        self.desktop.keys("ctrl+a")
        self.desktop.type(text)

    def set_seconds(self, text):
        """It comes before the brightness."""
        self.desktop.keys("alt+b", "shift+Tab")
        self.enter(text)

    def settings(self):
        """Those that differ from the defaults, by way of the clipboard."""
        subprocess.run(["xclip", "-selection", "clipboard"], input=b"-", env=os.environ | self.desktop.env,
                       stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
        self.desktop.keys("alt+e", "c")

        def copied():
            text = self.desktop.run("xclip", "-out", "-selection", "clipboard")
            return text.startswith("buddhabrot-render") and text

        return dict(word[2:].split("=") for word in shlex.split(wait_for(copied, "the copy"))[1:-1])

    def preview(self):
        """The window's pixels, once the preview has come to rest."""
        self.desktop.point(self.window, 2, 2)
        self.wait_until_idle()
        return self.desktop.screenshot(self.window)

    def preview_point(self, right=0, down=0):
        width, height = self.desktop.size(self.window)
        return (width - 410) / 2 + right, height / 2 + 20 + down
