"""The plug-in's dialog in a real GIMP, worked by mouse and keyboard. Controls are found by their accessible names."""
import os
import shlex
import socket
import subprocess
import time
from collections import namedtuple
from pathlib import Path

from .build import BUILD
from .gimp import Gimp, wait_for

TITLE = "^Buddhabrot$"
Control = namedtuple("Control", "number name role text x y width height sensitive active takes_focus")


def remember(home, text):
    """Has the dialog open on these settings."""
    (home / "buddhabrot").mkdir(exist_ok=True)
    (home / "buddhabrot" / "plug-in-buddhabrot.ini").write_text(text.replace(" ", "\n"))


class Session:
    def __init__(self, desktop, profile, env=None):
        self.desktop = desktop
        inspector = {"GTK3_MODULES": str(BUILD / "tests" / "libinspector.so")}
        self.gimp = Gimp(profile, desktop.env | inspector | (env or {}), console=False)
        self.window = None

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.gimp.kill()
        assert "buddhabrot:" not in self.gimp.log(), self.gimp.log()

    def in_gimp(self, *keys):
        """GIMP's own windows cannot be asked whether they are ready."""
        self.desktop.activate("GIMP$|^GNU Image")
        time.sleep(0.3)
        self.desktop.keys(*keys, delay=120)

    def show(self, image):
        display = self.gimp.pdb("gimp-display-new", image)
        self.desktop.activate("GIMP$")
        return display

    def wait_for_dialog(self):
        self.window = self.desktop.activate(TITLE)
        wait_for(self.controls, "the dialog's controls")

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
        # GIMP 3 starts on the first result.
        self.desktop.keys("Down", *["Up"] * (self.gimp.version == 3), "Return", delay=120)
        self.wait_for_dialog()

    def plug_in(self):
        """The process id of the plug-in, or None."""
        found = subprocess.run(["pgrep", "-x", "-P", str(self.gimp.process.pid), "buddhabrot"],
                               capture_output=True, text=True, check=False).stdout.split()
        return found[0] if found else None

    def wait_for_end(self):
        wait_for(lambda: not self.plug_in(), "the plug-in to end")

    def controls(self, reveal=-1):
        """All that show, once the input so far has been handled."""
        try:
            with socket.socket(socket.AF_UNIX) as connection:
                connection.connect(f"\0buddhabrot-{self.plug_in()}")
                connection.sendall(str(reveal).encode())
                lines = connection.makefile(encoding="utf-8").read().splitlines()
        except ConnectionError:
            return []
        rows = (line.split("\t") for line in lines)
        return [Control(number, *row[:3], *map(int, row[3:])) for number, row in enumerate(rows)]

    def named(self, name, role=None):
        """A name may end with an asterisk. Labels and tabs are found only by their role."""
        return [control for control in self.controls()
                if (control.name.startswith(name[:-1]) if name.endswith("*") else control.name == name)
                and (control.role == role if role else control.role not in ("label", "page tab"))]

    def find(self, name, role=None, nth=0):
        """Waits until the control can be used, and scrolls it into view."""
        def ready():
            found = self.named(name, role)
            if not -len(found) <= nth < len(found) or not found[nth].sensitive:
                return None
            return next((control for control in self.controls(found[nth].number)
                         if control[:3] == found[nth][:3]), None)

        return wait_for(ready, f"the control {name}")

    def wait_for_text(self, start):
        return wait_for(lambda: self.named(start + "*", "label"), f"the text {start}")[0].name

    def point_in(self, name, across=0.5, down=0.5, role=None, nth=0):
        control = self.find(name, role, nth)
        return control.x + across * control.width, control.y + down * control.height

    def click(self, name, role=None, nth=0, across=0.5, button=1):
        self.desktop.click(None, *self.point_in(name, across, role=role, nth=nth), button)
        self.settle()

    def drag(self, name, start, end, button=1):
        """Between two places in the control, as parts of its width and height."""
        self.desktop.drag(None, self.point_in(name, *start), self.point_in(name, *end), button)
        self.settle()

    def keys(self, *keys):
        for key in keys:
            self.desktop.keys(key)
            self.settle()

    def settle(self):
        wait_for(lambda: not self.named("Working…", "label"), "a slow edit")

    def page(self, name):
        self.click(name, "page tab")

    def choose(self, name, item, role=None):
        """From a list or a menu."""
        self.click(name, role)
        self.click(item, "menu item")
        wait_for(lambda: not self.named("*", "menu item"), "the menu to close")
        self.settle()

    def enter(self, text):
        self.desktop.keys("ctrl+a")
        self.desktop.type(text)

    def fill(self, name, text):
        self.click(name, "text")
        self.enter(text)
        self.settle()

    def set_size(self, width, height):
        self.page("Picture")
        self.fill("Width", str(width))
        self.fill("Height", str(height))

    def set_seconds(self, text):
        self.page("Advanced")
        self.fill("Time", text)

    def ok(self):
        self.click("OK")
        self.wait_for_end()

    def apply(self):
        self.click("Apply")
        self.find("Close")

    def save_video(self, path):
        self.click("Save as Video…")
        self.desktop.activate("^Save as Video")
        self.find("Save")
        self.enter(str(path))
        self.keys("Return")
        wait_for(lambda: not self.desktop.find("^Save as Video"), "the file chooser to close")

    def wait_for_render(self):
        """Until it has run for longer than a double click takes, and so can be stopped."""
        self.find("Stop and Keep")
        time.sleep(0.5)

    def wait_until_idle(self):
        """Until the preview has nothing left to do."""
        def cpu():
            return Path(f"/proc/{self.plug_in()}/stat").read_text().split()[13:15]

        def idle():
            before = cpu()
            time.sleep(0.3)
            return cpu() == before

        wait_for(idle, "the preview to come to rest")

    def settings(self):
        """Those that differ from the defaults, by way of the clipboard."""
        subprocess.run(["xclip", "-selection", "clipboard"], input=b"-", env=os.environ | self.desktop.env,
                       stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)

        def clipboard():
            return self.desktop.run("xclip", "-out", "-selection", "clipboard")

        wait_for(lambda: clipboard() == "-", "an empty clipboard")
        self.desktop.keys("ctrl+shift+c")
        text = wait_for(lambda: (text := clipboard()).startswith("buddhabrot-render") and text, "the copy")
        return dict(word[2:].split("=") for word in shlex.split(text)[1:-1])

    def changed_settings(self, before):
        return wait_for(lambda: (settings := self.settings()) != before and [settings], "a change")[0]

    def preview(self):
        """The preview's pixels, once it has come to rest."""
        area = self.find("Preview")
        self.desktop.point(self.window, 2, 2)
        self.wait_until_idle()
        return self.desktop.screenshot()[area.y:area.y + area.height, area.x:area.x + area.width]
