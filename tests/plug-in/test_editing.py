"""Regrading and continuing a group, and opening and recovering checkpoints."""
import numpy as np
import pytest

from support.build import SAMPLES, picture, run
from support.gimp import Gimp, SchemeError, make_profile, wait_for

QUICK = "size=90x70 samples=200k "


def assert_shows(gimp, image, expected, tolerance=1e-4):
    assert np.abs(gimp.flattened(image) - expected).max() <= tolerance


def test_regrade_after_saving_and_reopening(gimp, tmp_path):
    gimp.save(gimp.render(QUICK)[0], tmp_path / "a.xcf")
    image = gimp.load(tmp_path / "a.xcf")
    group = gimp.layers(image)[0]
    layers = gimp.children(group)
    change = "exposure=2/1/0.5 tone=gamma colors=#ff8000/#00ff00/#0000ff"
    assert gimp.edit(layers[1], change) == [image, group]
    assert gimp.children(group) == layers and gimp.names(layers)[0] == "Orange (0–2000)"
    assert_shows(gimp, image, picture(tmp_path, QUICK + change))


def test_continue(gimp, tmp_path):
    image, group = gimp.render(QUICK + "sampler=uniform")
    gimp.edit(group, "samples=900k")
    gimp.edit(group, "exposure=2")
    expected = picture(tmp_path, QUICK + "sampler=uniform samples=900k exposure=2")
    assert_shows(gimp, image, expected)
    gimp.edit(group, "seconds=0.2")
    assert np.abs(gimp.flattened(image) - expected).max() > 0.01


def test_the_users_changes_stay(gimp, tmp_path):
    image, group = gimp.render(QUICK)
    red, green, blue, background = gimp.children(group)
    mask = gimp(f"(gimp-layer-create-mask {red} ADD-MASK-BLACK)")[0]
    gimp(f"""(begin (gimp-layer-add-mask {red} {mask}) (gimp-layer-set-opacity {green} 40)
               (gimp-layer-set-mode {green} LAYER-MODE-ADDITION) (gimp-layer-set-offsets {blue} 7 -3)
               (gimp-item-set-name {blue} "Mist") (gimp-image-raise-item {image} {blue})
               (gimp-image-select-rectangle {image} CHANNEL-OP-REPLACE 1 2 3 4))""")
    mode = gimp.pdb("gimp-layer-get-mode", green)
    gimp.edit(group, "exposure=2")
    assert gimp.children(group) == [red, blue, green, background] and gimp.names([blue]) == ["Mist"]
    assert gimp.pdb("gimp-layer-get-mask", red) == mask
    assert gimp.pdb("gimp-layer-get-opacity", green) == pytest.approx(40)
    assert gimp.pdb("gimp-layer-get-mode", green) == mode
    assert gimp(f"(gimp-selection-bounds {image})") == [1, 1, 2, 4, 6]
    assert gimp(f"(gimp-image-get-channels {image})")[-1] == []
    assert np.abs(gimp.pixels(blue) - picture(tmp_path, QUICK + "exposure=2"))[..., 2].max() < 1e-4


def test_paint_is_kept_and_the_user_is_told(gimp, tmp_path):
    image, group = gimp.render(QUICK)
    green = gimp.children(group)[1]
    gimp(f"""(begin (gimp-image-select-rectangle {image} CHANNEL-OP-REPLACE 5 5 1 1)
               (gimp-drawable-edit-fill {green} FILL-WHITE) (gimp-selection-none {image}))""")
    painted = gimp.pixels(green)
    for exposure in (2, 3):
        gimp.edit(group, f"exposure={exposure}")
    assert gimp.names(gimp.children(group))[1:4] == ["Green (0–200)", "Green (0–200), as edited", "Blue (0–20)"]
    assert np.array_equal(gimp.pixels(green), painted) and "as edited" in gimp.log()
    assert_shows(gimp, image, picture(tmp_path, QUICK + "exposure=3"))


def test_the_background_can_change(gimp, tmp_path):
    image, group = gimp.render(QUICK)
    for background, layers in (("mandelbrot", 4), ("transparent", 3), ("black", 4)):
        gimp.edit(group, f"background={background}")
        assert len(gimp.children(group)) == layers
        shown, expected = gimp.flattened(image), picture(tmp_path, QUICK + f"background={background}")
        assert np.abs(shown * shown[..., 3:] - expected * expected[..., 3:]).max() < 1e-4


def test_what_cannot_be_edited(gimp):
    image, group = gimp.render(QUICK)
    with pytest.raises(SchemeError, match="span: the stored counts"):
        gimp.edit(group, "span=1")
    with pytest.raises(SchemeError, match="drawable: "):
        gimp.edit(gimp.layers(gimp.new_image(9, 9))[0], "exposure=2")
    gimp.pdb("gimp-image-scale", image, 45, 35)
    with pytest.raises(SchemeError, match="scaled or cropped"):
        gimp.edit(group, "exposure=2")


def test_a_group_stored_by_gimp_2_10(gimp, tmp_path):
    image = gimp.load(SAMPLES / "group-v1.xcf")
    group = gimp.layers(image)[0]
    words = "size=24x16 max-iterations=300/30 sampler=uniform "
    gimp.edit(group, "tone=linear")
    assert_shows(gimp, image, picture(tmp_path, words + "samples=50k tone=linear"), 2e-2)
    gimp.edit(group, "samples=400k")
    assert_shows(gimp, image, picture(tmp_path, words + "samples=400k tone=linear"), 2e-2)
    assert len(gimp.children(group)) == 3, "no layer was taken for a painted one"


def test_open_a_checkpoint(gimp, tmp_path):
    path = tmp_path / "night.buddha"
    expected = picture(tmp_path, QUICK + f"exposure=2 checkpoint={path}")
    assert_shows(gimp, gimp.load(path), expected)
    path.write_bytes(path.read_bytes()[:-5])
    with pytest.raises(SchemeError, match="truncated"):
        gimp.load(path)


def test_counts_too_large_for_the_xcf_go_to_a_checkpoint(gimp, tmp_path):
    """Eight channels of 4100² are more counts than a group carries."""
    words = "size=4100x4100 max-iterations=9/8/7/6/5/4/3/2 mirror=no samples=1000 tone=linear"
    image = gimp.new_image(4100, 4100, kind=1)
    _, group = gimp.render(words, image)
    assert sorted(gimp.parasites(group)) == ["buddhabrot-checkpoint", "buddhabrot-settings"]
    (path,) = (gimp.profile / "buddhabrot" / "counts").iterdir()
    assert f"too large for an XCF file. They are in the checkpoint “{path}”" in gimp.log()
    run(words + " span=1 checkpoint=" + str(path), status=2)
    path.unlink()
    with pytest.raises(SchemeError, match=path.name):
        gimp.edit(group, "exposure=2")
    gimp.pdb("gimp-image-delete", image)


def test_a_render_saves_itself_and_resumes_after_a_crash(tmp_path):
    words = "size=90x70 samples=30M threads=1 checkpoint-seconds=0.05"
    folder = make_profile(tmp_path) / "buddhabrot" / "recovery"
    with Gimp(tmp_path) as doomed:
        doomed.send(doomed.call_text("plug-in-buddhabrot", -1, -1, settings=words))
        wait_for(lambda: list(folder.glob("*.buddha")), "a safety copy")
    with Gimp(tmp_path) as fresh:
        assert_shows(fresh, fresh.render(words)[0], picture(tmp_path, words + " threads=2"))
    assert not list(folder.glob("*.buddha"))
