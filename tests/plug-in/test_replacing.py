"""Where a group goes, how it blends, rendering it anew, and recipes that travel."""
import subprocess

import numpy as np
import pytest

from support.build import ENGLISH, picture, run, to_linear
from support.gimp import RGB, VERSION, Gimp, SchemeError, make_profile

QUICK = "size=90x70 samples=200k "


def test_the_group_goes_above_the_drawable_but_into_no_other_picture(gimp):
    image = gimp.new_image(90, 70)
    (paper,) = gimp.layers(image)
    title = gimp.add_layer(image, "Title", "255 0 0", (0, 0, 20, 20))
    _, first = gimp.render(QUICK, image, paper)
    _, second = gimp.render(QUICK, image, gimp.children(first)[1])
    assert gimp.layers(image) == [title, second, first, paper]


@pytest.mark.parametrize("mode, blend", [("addition", np.add), ("multiply", np.multiply), ("lighten", np.maximum)])
def test_layer_modes(gimp, tmp_path, mode, blend):
    image = gimp.new_image(90, 70, RGB, "u16")
    gimp.add_layer(image, "Sky", "30 90 200", (0, 0, 90, 70))
    sky = to_linear(gimp.flattened(image))
    _, group = gimp.render(QUICK + "layer-mode=difference", image)
    gimp.edit(group, f"layer-mode={mode}")
    expected = blend(sky, to_linear(picture(tmp_path, QUICK))).clip(0, 1)
    assert np.abs(to_linear(gimp.flattened(image)) - expected).max() < 1e-3


def test_replacing_keeps_what_the_user_set(gimp):
    image, group = gimp.render(QUICK)
    red, green, *_ = gimp.children(group)
    gimp(f"""(begin (gimp-layer-set-opacity {group} 60) (gimp-layer-set-mode {group} LAYER-MODE-DODGE)
               (gimp-layer-set-opacity {green} 40) (gimp-layer-set-mode {green} LAYER-MODE-ADDITION)
               (gimp-layer-add-mask {red} (car (gimp-layer-create-mask {red} ADD-MASK-BLACK)))
               (gimp-layer-set-offsets {group} 7 -5))""")

    def arrangement():
        offsets = "gimp-drawable-get-offsets" if VERSION == 3 else "gimp-drawable-offsets"
        return [gimp(f"({getter} {layer})") for layer in (group, red, green)
                for getter in ("gimp-layer-get-opacity", "gimp-layer-get-mode", "gimp-layer-get-mask", offsets)]

    before = arrangement()
    assert gimp.replace(red, "max-iterations=90/30/9/500 span=2") == [image, group]
    assert gimp.layers(image) == [group] and arrangement() == before
    ranges = [name.split()[1] for name in gimp.names(gimp.children(group))[:4]]
    assert ranges == ["(0–90)", "(0–30)", "(0–9)", "(0–500)"]


@pytest.mark.parametrize("words", ["max-iterations=50", "max-iterations=9/99/999/30 center-y=0.3", "seed=3"])
def test_a_replaced_group_is_the_new_picture_and_regrades(gimp, tmp_path, words):
    image, group = gimp.render(QUICK + "background=mandelbrot")
    gimp.replace(group, words)
    gimp.edit(group, "exposure=1.2")
    expected = picture(tmp_path, f"{QUICK} background=mandelbrot {words} exposure=1.2")
    assert np.abs(gimp.flattened(image) - expected).max() < 1e-4


@pytest.mark.parametrize("words, message", [("size=50x50", "keeps its 90x70"), ("frames=2", "cannot become a film")])
def test_what_a_group_cannot_become(gimp, words, message):
    _, group = gimp.render(QUICK)
    with pytest.raises(SchemeError, match=message):
        gimp.replace(group, words)


def test_a_favourite_is_found_by_its_name(gimp, profile, tmp_path):
    for folder in (profile, tmp_path / "GIMP" / "2.10"):
        (folder / "buddhabrot" / "presets").mkdir(parents=True, exist_ok=True)
        (folder / "buddhabrot" / "presets" / "My v1.2%2Fb.ini").write_text("span=1.25\n")
    assert gimp.recipe(gimp.render("preset='My v1.2/b' " + QUICK)[1])["span"] == "1.25"
    found = run("print-settings", "--preset=my v1.2/B", env=ENGLISH | {"XDG_CONFIG_HOME": str(tmp_path)})
    assert "span=1.25\n" in found.stdout


def test_a_preset_with_other_channels_replaces_a_group(gimp):
    _, group = gimp.render("preset=golden " + QUICK)
    gimp.replace(group, "preset=buddhabrot")
    recipe = gimp.recipe(group)
    assert (recipe["max-iterations"], recipe["min-iterations"], recipe["gradient-2"]) == ("5000", "20", "none")
    assert len(gimp.children(group)) == 3


def test_a_new_image_has_the_resolution_and_an_old_one_keeps_its_own(gimp):
    for words in ("", "frames=2"):
        image, _ = gimp.render(f"size=1x0.5in dpi=150 samples=20k {words}")
        assert gimp.size(image) == (150, 75) and gimp(f"(gimp-image-get-resolution {image})") == [150, 150]
    gimp.render("dpi=600 samples=20k", image)
    assert gimp(f"(gimp-image-get-resolution {image})") == [150, 150]


@pytest.mark.parametrize("ending", ["png", "jpg", "tif"])
def test_an_export_carries_the_latest_settings_after_the_users_comment(tmp_path, ending):
    words = f"preset=golden {QUICK} formula=z²+c·0.9"
    with Gimp(make_profile(tmp_path), data=True) as gimp:  # GIMP 3's own export fills the log with warnings
        image = gimp.new_image(90, 70)
        gimp(f'(gimp-image-attach-parasite {image} (list "gimp-comment" 1 "By Ann"))')
        gimp.edit(gimp.render(words, image)[1], "gradient-1=Skyline")
        if VERSION == 2:
            gimp.save(image, tmp_path / f"a.{ending}")
        else:
            gimp(f"(file-{dict(jpg='jpeg', tif='tiff').get(ending, ending)}-export #:run-mode RUN-NONINTERACTIVE "
                 f'#:image {image} #:file "{tmp_path}/a.{ending}" #:include-comment TRUE)')
    comment = subprocess.check_output(["identify", "-quiet", "-format", "%c", tmp_path / f"a.{ending}[0]"], text=True)
    assert comment.startswith("By Ann") and comment.count("[buddhabrot]") == 1
    expected = run(f"{words} gradient-1=Skyline print-settings").stdout
    assert run(f"preset={tmp_path}/a.{ending} print-settings").stdout == expected
