"""A real GIMP, 2.10 or 3, driven through its Script-Fu server on the loopback interface."""
import os
import re
import shutil
import signal
import socket
import struct
import subprocess
import time
from pathlib import Path

from .build import ENGLISH, PLUG_IN, read_picture

VERSION = 2 if shutil.which("gimp-console-2.10") else 3
PRECISIONS = {"u8-linear": 100, "u8": 150, "u16-linear": 200, "u16": 250,
              "float-linear": 600, "float": 650}
RGB, GRAY, INDEXED = range(3)


class SchemeError(Exception):
    pass


def quote(text):
    return '"' + str(text).replace("\\", "\\\\").replace('"', '\\"') + '"'


def wait_for(condition, what, seconds=90):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return result


def parse(text):
    """Scheme's printed lists, vectors, strings, numbers and booleans."""
    stack = [[]]
    for token in re.findall(r'"(?:\\.|[^"\\])*"|#?\(|\)|[^\s()]+', text):
        if token.endswith("(") and token[0] != '"':
            stack.append([])
        elif token == ")":
            stack[-2].append(stack.pop())
        elif token[0] == '"':
            stack[-1].append(re.sub(r"\\(.)", lambda m: m[1].replace("n", "\n"), token[1:-1]))
        elif re.fullmatch(r"-?[\d.,]+(e[-+]?\d+)?", token):
            stack[-1].append(int(token) if token.lstrip("-").isdigit()
                             else float(token.replace(",", ".")))
        else:
            stack[-1].append({"#t": 1, "#f": 0}.get(token, token))
    return stack[0][-1] if stack[0] else None


def make_profile(profile, gimprc=""):
    """A profile whose only plug-in is a copy of the one built file."""
    profile = Path(profile)
    (profile / "gradients").mkdir(parents=True, exist_ok=True)
    (profile / "plug-ins" / "buddhabrot").mkdir(parents=True, exist_ok=True)
    shutil.copy2(PLUG_IN, profile / "plug-ins" / "buddhabrot")
    quiet = '(show-welcome-dialog no) (config-version "3.99.0")' if VERSION == 3 else ""
    (profile / "gimprc").write_text(f"(check-updates no) {quiet} {gimprc}\n")
    return profile


def gimp_command(profile, scripts, console=True, data=False):
    """The command and environment that run these Script-Fu lines."""
    program = f"gimp{'-console' if console else ''}-{'2.10' if VERSION == 2 else '3.0'}"
    arguments = [program, *["-d"] * (not data), "-f", "--batch-interpreter=plug-in-script-fu-eval"]
    arguments += [] if console else ["--new-instance", "--no-splash"]
    for script in scripts:
        arguments += ["-b", script]
    env = {k: v for k, v in os.environ.items() if k != "DISPLAY"} | ENGLISH
    env |= {f"GIMP{VERSION}_DIRECTORY": str(profile), "NO_AT_BRIDGE": "1",
            "XDG_CACHE_HOME": f"{profile}/cache",
            "GSETTINGS_BACKEND": "memory", "DBUS_SESSION_BUS_ADDRESS": "disabled:"}
    return arguments, env


class Gimp:
    version = VERSION

    def __init__(self, profile, env=None, console=True, data=False):
        self.profile = Path(profile)
        self.log_path = self.profile / "log.txt"
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        serve = f'(plug-in-script-fu-server RUN-NONINTERACTIVE "127.0.0.1" {port} "/dev/null")'
        arguments, own_env = gimp_command(profile, [serve], console, data)
        with self.log_path.open("w") as log:
            self.process = subprocess.Popen(arguments, env=own_env | (env or {}), stdout=log,
                                            stderr=log, stdin=subprocess.DEVNULL,
                                            start_new_session=True)
        self.socket = wait_for(lambda: self._connect(port), "GIMP to start")

    def _connect(self, port):
        assert self.process.poll() is None, self.log()
        try:
            return socket.create_connection(("127.0.0.1", port), timeout=300)
        except ConnectionRefusedError:
            return None

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.kill()

    def kill(self):
        """Ends GIMP and its plug-ins as a crash would."""
        if self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()
        self.socket.close()

    def log(self):
        """All but one line of libgimp 3's: any plug-in prints it if GIMP hangs up first, after its answer."""
        text = self.log_path.read_text(errors="replace")
        hang_up = r".*LibGimp-WARNING.*gimp_flush\(\): error: (Broken pipe|Datenübergabe unterbrochen.*)"
        return re.sub(hang_up, "", text) if VERSION == 3 else text

    def send(self, script):
        data = script.encode()
        self.socket.sendall(b"G" + struct.pack(">H", len(data)) + data)

    def receive(self):
        # The server writes its answer in pieces, and each would wait 40 ms for its acknowledgement.
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_QUICKACK, 1)
        with self.socket.makefile("rb") as stream:
            _, failed, size = struct.unpack(">cBH", stream.read(4))
            text = stream.read(size).decode(errors="replace")
        if failed:
            raise SchemeError(text)
        return parse(text)

    def __call__(self, script):
        self.send(script)
        return self.receive()

    def pdb(self, name, *arguments):
        """A procedure's first result. Strings are quoted."""
        words = (quote(a) if isinstance(a, (str, Path)) else str(a) for a in arguments)
        result = self(f"({name} {' '.join(words)})")
        return result[0] if isinstance(result, list) and result else result

    @staticmethod
    def call_text(name, image, drawable, mode="RUN-NONINTERACTIVE", **arguments):
        values = {k: quote(v) if isinstance(v, str) else v for k, v in arguments.items()}
        if VERSION == 2:
            return f"({name} {mode} {image} {drawable} {' '.join(map(str, values.values()))})"
        values |= {"image": image} if image > 0 else {}
        values |= {"drawables": f"(vector {drawable})"} if drawable > 0 else {}
        return f"({name} #:run-mode {mode} {' '.join(f'#:{k} {v}' for k, v in values.items())})"

    def render(self, settings, image=-1, drawable=-1):
        """Gives the image and the group."""
        return self(self.call_text("plug-in-buddhabrot", image, drawable, settings=settings))

    def edit(self, layer, settings):
        image = self.pdb("gimp-item-get-image", layer)
        return self(self.call_text("plug-in-buddhabrot-edit", image, layer, settings=settings))

    def replace(self, layer, settings):
        image = self.pdb("gimp-item-get-image", layer)
        return self(self.call_text("plug-in-buddhabrot-replace", image, layer, settings=settings))

    def images(self):
        return self(f"({'gimp-image-list' if VERSION == 2 else 'gimp-get-images'})")[-1]

    def layers(self, image):
        return self(f"(gimp-image-get-layers {image})")[-1]

    def children(self, group):
        return self(f"(gimp-item-get-children {group})")[-1]

    def names(self, layers):
        return [self.pdb("gimp-item-get-name", layer) for layer in layers]

    def size(self, image):
        get = "get-" if VERSION == 3 else ""
        return tuple(self.pdb(f"gimp-image-{get}{side}", image) for side in ("width", "height"))

    def add_layer(self, image, name, color, box):
        """On top, and as large as the box: x, y, width and height."""
        shape = (*box[2:], 1)
        layer = self.pdb("gimp-layer-new", image, *((*shape, name) if VERSION == 2 else (name, *shape)), 100, 28)
        self.pdb("gimp-image-insert-layer", image, layer, 0, 0)
        self(f"""(begin (gimp-context-set-foreground '({color})) (gimp-drawable-fill {layer} FILL-FOREGROUND)
                   (gimp-layer-set-offsets {layer} {box[0]} {box[1]}))""")
        return layer

    def new_image(self, width, height, kind=RGB, precision="u8"):
        """With one white layer."""
        image = self.pdb("gimp-image-new-with-precision", width, height, kind, PRECISIONS[precision])
        shape = (width, height, 2 * kind)
        layer = self.pdb("gimp-layer-new", image, *((*shape, "Paper") if VERSION == 2
                                                    else ("Paper", *shape)), 100, 28)
        self.pdb("gimp-image-insert-layer", image, layer, 0, 0)
        self(f"(gimp-drawable-fill {layer} FILL-WHITE)")
        return image

    def save(self, image, path):
        if VERSION == 2:
            self.pdb("gimp-file-save", 1, image, self.layers(image)[0], path, path)
        else:
            self.pdb("gimp-file-save", 1, image, path, -1)

    def load(self, path):
        return self.pdb("gimp-file-load", 1, *[path] * (2 if VERSION == 2 else 1))

    def _export(self, image):
        if self.pdb("gimp-image-get-precision", image) != PRECISIONS["u16"]:
            self.pdb("gimp-image-convert-precision", image, PRECISIONS["u16"])
        if VERSION == 2:
            self.save(image, self.profile / "export.png")
        else:  # GIMP 3 prints critical warnings when it makes a thumbnail of a 16-bit image.
            self(f"(file-png-export #:run-mode RUN-NONINTERACTIVE #:image {image} "
                 f"#:file {quote(self.profile / 'export.png')} #:include-thumbnail FALSE)")
        self.pdb("gimp-image-delete", image)
        return read_picture(self.profile / "export.png")

    def flattened(self, image):
        """The visible layers merged, in the image's own precision, as display values."""
        copy = self.pdb("gimp-image-duplicate", image)
        self(f"(gimp-image-merge-visible-layers {copy} CLIP-TO-IMAGE)")
        return self._export(copy)

    def pixels(self, layer):
        size = self.size(self.pdb("gimp-item-get-image", layer))
        image = self.pdb("gimp-image-new-with-precision", *size, RGB, PRECISIONS["u16"])
        copy = self.pdb("gimp-layer-new-from-drawable", layer, image)
        self.pdb("gimp-image-insert-layer", image, copy, 0, 0)
        self(f"(begin (gimp-item-set-visible {copy} TRUE) (gimp-layer-set-opacity {copy} 100)"
             f"(gimp-layer-set-offsets {copy} 0 0))")
        return self._export(image)

    def parasites(self, layer):
        return self(f"(gimp-item-get-parasite-list {layer})")[-1]

    def recipe(self, group):
        """The group's stored settings, as a dictionary."""
        text = self(f'(gimp-item-get-parasite {group} "buddhabrot-settings")')[0][2]
        return dict(re.findall(r"(\S+)=(\S+)", text))
