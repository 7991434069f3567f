"""A virtual screen with a window manager, and a hand on its mouse and keyboard."""
import os
import subprocess

from .build import read_picture
from .gimp import wait_for


class Desktop:
    def __init__(self, folder, size="1366x768"):
        self.folder = folder
        read_end, write_end = os.pipe()
        self.server = subprocess.Popen(
            ["Xvfb", "-displayfd", str(write_end), "-screen", "0", f"{size}x24", "-nolisten", "tcp",
             "-noreset"],
            pass_fds=[write_end], stderr=subprocess.DEVNULL)
        os.close(write_end)
        with os.fdopen(read_end) as announcement:
            self.env = {"DISPLAY": ":" + announcement.readline().strip()}
        # Openbox announces itself before it has read its fonts, and overlooks a window that opens meanwhile.
        self.manager = subprocess.Popen(["openbox", "--startup", "xprop -root -f READY 8s -set READY yes"],
                                        env=os.environ | self.env, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        wait_for(lambda: '"yes"' in self.run("xprop", "-root", "READY"), "the window manager")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for process in (self.manager, self.server):
            process.terminate()
            process.wait()

    def run(self, *command):
        return subprocess.run(list(map(str, command)), env=os.environ | self.env, text=True,
                              capture_output=True, timeout=60, check=False).stdout

    def do(self, *words):
        self.run("xdotool", *words)

    def keys(self, *keys, delay=10):
        self.do("key", "--delay", delay, *keys)

    def type(self, text):
        self.do("type", "--delay", 12, "--", text)

    def find(self, title):
        """The visible window whose title matches, or None."""
        found = self.run("xdotool", "search", "--onlyvisible", "--name", title).split()
        return found[-1] if found else None

    def activate(self, title):
        window = wait_for(lambda: self.find(title), f"the window {title}")
        self.do("windowactivate", "--sync", window)
        return window

    def size(self, window):
        lines = self.run("xdotool", "getwindowgeometry", "--shell", window).split()
        values = dict(line.split("=") for line in lines)
        return int(values["WIDTH"]), int(values["HEIGHT"])

    def point(self, window, x, y):
        """Without a window, on the screen."""
        self.do("mousemove", *["--window", window] * bool(window), int(x), int(y))

    def click(self, window, x, y, button=1):
        self.point(window, x, y)
        self.do("click", "--delay", 0, button)

    def drag(self, window, start, end, button=1):
        self.point(window, *start)
        self.do("mousedown", button)
        self.point(window, (start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
        self.point(window, *end)
        self.do("mouseup", button)

    def screenshot(self, window="root", name="screen.png"):
        self.run("import", "-silent", "-window", window, f"PNG24:{self.folder}/{name}")
        return read_picture(f"{self.folder}/{name}")[..., :3]
