"""The dialog and the images that it works on."""
import time

import numpy as np
import pytest

from support.build import picture, read_picture
from support.gimp import GRAY, RGB, wait_for


@pytest.mark.parametrize("change", ["closed", "resized"])
def test_the_result_survives_a_change_of_its_image(session, desktop, change):
    gimp = session.gimp
    image = gimp.new_image(200, 150)
    display = session.show(image)
    session.open()
    session.set_seconds("0.2")
    gimp(f"(gimp-display-delete {display})" if change == "closed" else f"(gimp-image-scale {image} 50 50)")
    session.wait_for_dialog()
    desktop.keys("alt+o")
    session.wait_for_end()
    (new,) = set(gimp.images()) - {image}
    assert gimp.size(new) == (200, 150) and len(gimp.children(gimp.layers(new)[0])) == 7


@pytest.mark.parametrize("kind, precision", [(RGB, "u8"), (GRAY, "float")])
def test_the_selection_is_fitted_and_nebulabrot_regrades(session, desktop, kind, precision):
    gimp = session.gimp
    image = gimp.new_image(200, 150, kind, precision)
    gimp(f"(gimp-image-select-rectangle {image} CHANNEL-OP-REPLACE 20 10 60 80)")
    session.show(image)
    session.open()
    session.set_seconds("0.2")
    desktop.keys("alt+o")
    session.wait_for_end()
    group, _ = layers = gimp.layers(image)
    assert gimp.recipe(group)["size"] == "60x80"
    session.in_gimp("alt+r", "r", "f", "n")
    session.wait_for_dialog()
    session.keys("alt+b", "End", "Return")
    session.wait_for_end()
    assert gimp.layers(image) == layers and float(gimp.recipe(group)["exposure"].split("/")[0]) > 9


def test_a_film_exports_as_a_gif(session, desktop, home, tmp_path):
    (home / "buddhabrot").mkdir(exist_ok=True)
    (home / "buddhabrot" / "plug-in-buddhabrot.ini").write_text("size=80x60\nsamples=99k\nframes=3\nspan=4..2\n")
    session.open()
    desktop.keys("Return")
    session.wait_for_end()
    session.in_gimp("ctrl+shift+e")
    desktop.activate("^Export Image$")
    time.sleep(0.3)
    session.enter(f"{tmp_path}/a.gif")
    desktop.keys("Return")
    desktop.activate("Export Image as GIF")
    time.sleep(0.5)
    desktop.keys("alt+a", "alt+e", delay=120)
    wait_for(lambda: desktop.run("identify", "-format", "%T ", tmp_path / "a.gif") == "4 4 4 ", "the GIF", 30)
    first = read_picture(f"{tmp_path}/a.gif[0]")
    assert np.abs(first - picture(tmp_path, "size=80x60 samples=99k span=4")).mean() < 0.01
    session.open()
    desktop.keys("Return")
    session.wait_for_end()
    assert [len(session.gimp.layers(image)) for image in session.gimp.images()] == [3, 3], "each take is apart"
