"""The man page and the shell's completion."""
import subprocess

import pytest

from support.build import BUILD, ENGLISH, default_settings


def test_the_man_page_has_every_setting():
    done = subprocess.run(["man", "--warnings", "-l", BUILD / "cli" / "buddhabrot-render.1"], text=True,
                          capture_output=True, check=True, env=ENGLISH | {"PATH": "/usr/bin", "MANWIDTH": "200"})
    assert not done.stderr
    for line in default_settings():
        assert f"--{line}" in done.stdout


@pytest.mark.parametrize("words, offers", [
    ("--max-it", ["--max-iterations="]),
    ("--preset = zoom-d", ["zoom-deep"]),
    ("--orbits =", ["escaping", "trapped", "all"]),
    ("--plane = zr/z", ["zr/zi"]),
    ("--output =", []),
])
def test_completion(words, offers):
    script = (f'. "$1"; COMP_WORDS=(buddhabrot-render {words}); COMP_CWORD={len(words.split())};'
              '_buddhabrot_render; echo "${COMPREPLY[@]}"')
    path = BUILD / "cli" / "buddhabrot-render.bash"
    assert subprocess.check_output(["bash", "-c", script, "bash", path], text=True).split() == offers
