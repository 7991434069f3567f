"""The procedures, in a console GIMP with no display."""
import numpy as np
import pytest

from support.build import GERMAN, picture, preset_names, to_linear
from support.gimp import GRAY, INDEXED, PRECISIONS, RGB, Gimp, SchemeError, make_profile

QUICK = "size=90x70 samples=200k "
MIXED = "max-iterations=500/100/30/10 colors=#ff8020/#40c0ff/#a0ff60/#ffffff "


def difference(shown, expected, precision):
    """In the image's own encoding, and in steps of what is allowed."""
    shown, expected = shown[..., :3], expected[..., :3]
    if precision.endswith("linear"):
        shown, expected = to_linear(shown), to_linear(expected)
    return np.abs(shown - expected).max() / (1 / 255 if "u8" in precision else 1e-4)


def test_a_new_image(gimp, tmp_path):
    image, group = gimp.render(QUICK)
    assert gimp.layers(image) == [group] and gimp.size(image) == (90, 70)
    assert gimp.pdb("gimp-image-get-precision", image) == PRECISIONS["float"]
    assert gimp.names(gimp.children(group)) == ["Red (0–2000)", "Green (0–200)", "Blue (0–20)",
                                                "Black background"]
    assert difference(gimp.flattened(image), picture(tmp_path, QUICK), "float") <= 1


@pytest.mark.parametrize("more", ["", MIXED, MIXED + "background=mandelbrot"])
@pytest.mark.parametrize("precision", PRECISIONS)
def test_flattened_equals_the_composite(gimp, tmp_path, precision, more):
    image = gimp.new_image(90, 70, RGB, precision)
    paper = gimp.layers(image)[0]
    _, group = gimp.render(QUICK + more + " size=5x5", image)
    assert difference(gimp.flattened(image), picture(tmp_path, QUICK + more), precision) <= 1
    assert gimp.pdb("gimp-image-get-precision", image) == PRECISIONS[precision]
    assert gimp.layers(image) == [group, paper] and gimp.pixels(paper).min() == 1


def test_transparent(gimp, tmp_path):
    words = QUICK + MIXED + "background=transparent"
    image, group = gimp.render(words)
    assert len(gimp.children(group)) == 4
    shown, expected = gimp.flattened(image), picture(tmp_path, words)
    assert np.abs(shown * shown[..., 3:] - expected * expected[..., 3:]).max() < 1e-4


@pytest.mark.parametrize("precision", ["u8", "float"])
def test_grayscale_shows_the_luminance(gimp, tmp_path, precision):
    image = gimp.new_image(90, 70, GRAY, precision)
    gimp.render(QUICK, image)
    luminance = to_linear(picture(tmp_path, QUICK)[..., :3]) @ [0.222488, 0.716904, 0.060608]
    shown = to_linear(gimp.flattened(image)[..., 0])
    assert np.abs(shown - luminance).max() < (2.3 / 255 if precision == "u8" else 1e-4)


def test_a_selection_limits_the_result(gimp, tmp_path):
    image = gimp.new_image(90, 70)
    gimp(f"(gimp-image-select-rectangle {image} CHANNEL-OP-REPLACE 20 10 30 40)")
    gimp.render(QUICK, image)
    expected = np.ones((70, 90, 4))
    expected[10:50, 20:50] = picture(tmp_path, QUICK)[10:50, 20:50]
    assert difference(gimp.flattened(image), expected, "u8") <= 1
    assert gimp(f"(gimp-selection-bounds {image})") == [1, 20, 10, 50, 50]


@pytest.mark.parametrize("kind, words, message", [
    (INDEXED, "", "indexed"),
    (RGB, "spam=1", "did you mean “span”"),
    (RGB, "span=%s<b>", "span: “%s<b>”"),
    (RGB, "min-iterations=50", "min-iterations: "),
    (RGB, "checkpoint=/no/such/folder/a", "No such file"),
])
def test_an_error_leaves_the_image_alone(gimp, kind, words, message):
    image = gimp.new_image(20, 20, kind)
    layers, images = gimp.layers(image), gimp.images()
    with pytest.raises(SchemeError, match=message):
        gimp.render("seconds=1e6 " + words, image)
    assert gimp.layers(image) == layers and gimp.images() == images


def test_too_large_a_size(gimp):
    with pytest.raises(SchemeError, match="size: 200000x200000 needs .* of memory"):
        gimp.render("size=200000x200000")


def test_nebulabrot(gimp, tmp_path):
    def call(**numbers):
        return gimp(gimp.call_text("plug-in-nebulabrot", image, -1, **numbers))

    image = gimp.new_image(90, 70)
    call(red=900, green=90, blue=9, samples=200000, seed=4)
    assert difference(gimp.flattened(image), picture(tmp_path, QUICK + "max-iterations=900/90/9 seed=4"), "u8") <= 1
    with pytest.raises(SchemeError, match="max-iterations: “900/-1/9”"):
        call(red=900, green=-1, blue=9, samples=1000, seed=4)


def test_never_a_dialog_in_a_console(gimp):
    _, group = gimp(gimp.call_text("plug-in-buddhabrot", -1, -1, "RUN-INTERACTIVE", settings=QUICK))
    assert len(gimp.children(group)) == 4


@pytest.mark.parametrize("kind", ["gaussian", "selective"])
def test_gimps_filters_smooth_each_channel(gimp, kind):
    def roughness(words):
        layers = gimp.children(gimp.render("size=200x200 samples=1M smooth=0 " + words)[1])[:3]
        return np.array([np.abs(np.diff(gimp.pixels(layer), axis=0)).mean() for layer in layers])

    assert (roughness(f"filter={kind} filter-radius=4") < 0.8 * roughness("")).all()


def test_a_group_is_named_for_its_preset(gimp):
    assert gimp.names([gimp.render(f"preset=burning-ship {QUICK}")[1]]) == ["Burning Ship"]


# Few of the first one's samples are drawn, and each of the others' has very many hits.
SAMPLES = {"long-orbits": "20M", "spirograph": 20, "silk": "20k", "ribbon": "20k", "ring": "50k"}


@pytest.mark.parametrize("name", preset_names())
def test_every_preset(gimp, name):
    image, _ = gimp.render(f"preset={name} size=64x64 samples={SAMPLES.get(name, '1M')} frames=1")
    shown = gimp.flattened(image)[..., :3]
    assert shown.max() > 0.4 and shown.std() > 0.03


@pytest.mark.parametrize("in_existing_image", [False, True])
def test_a_film_has_a_layer_for_each_frame(gimp, tmp_path, in_existing_image):
    words = QUICK + "frames=3 span=3..1"
    image, top = gimp.render(words, gimp.new_image(90, 70) if in_existing_image else -1)
    layers = gimp.layers(image)
    assert len(layers) == 3 + in_existing_image and layers[0] == top
    assert gimp.names(layers[:3]) == [f"Frame {i} (40ms)(replace)" for i in (3, 2, 1)]
    assert difference(gimp.pixels(layers[2]), picture(tmp_path, QUICK + "span=3"), "u8") <= 1


def test_german_locale(tmp_path):
    words = QUICK + "span=2.5 exposure=1.5"
    with Gimp(make_profile(tmp_path), GERMAN) as german:
        image, group = german.render(words)
        assert german.recipe(group)["span"] == "2.5"
        assert difference(german.flattened(image), picture(tmp_path, words), "float") <= 1
