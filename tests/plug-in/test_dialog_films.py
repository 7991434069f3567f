"""A film in the dialog: keys, playback, the video, and a crash."""
import os
import signal

import numpy as np

from support.build import picture
from support.dialog import remember
from support.gimp import wait_for


def test_keys_are_set_played_and_saved_as_a_video(session, desktop, home, tmp_path):
    remember(home, "size=96x64 samples=99k frames=12 fps=6")
    session.open()
    session.keys("ctrl+k", "plus", "ctrl+period", "minus")
    assert session.settings()["span"] == "2.9..1.45..5.8"
    desktop.keys("ctrl+space")
    seen = set()

    def another_picture():
        seen.add(desktop.screenshot(session.window)[200:450, 100:500].tobytes())
        return len(seen) > 5

    wait_for(another_picture, "the playback")
    session.keys("ctrl+space")
    session.page("Film")
    session.click("Fit the whole film")
    assert ".." not in session.settings().get("span", "")
    session.keys("ctrl+z")
    session.save_video(tmp_path / "a.webm")
    wait_for((tmp_path / "a.webm").exists, "the video")
    assert desktop.run("ffprobe", "-count_frames", "-show_entries", "stream=width,r_frame_rate,nb_read_frames",
                       "-of", "csv=p=0", tmp_path / "a.webm").strip() == "96,6/1,12"
    wait_for(lambda: not list((home / "buddhabrot" / "recovery").iterdir()), "the frames to go")
    assert not session.gimp.images()


def test_a_killed_film_is_recovered(session, desktop, home, tmp_path):
    words = "size=80x60 seconds=1 frames=5 rotation=0..90 fps=10"
    recovery = home / "buddhabrot" / "recovery"
    remember(home, words)
    session.open()
    desktop.keys("alt+o")
    second, = wait_for(lambda: list(recovery.glob("film-*/frame-0002.pam")), "two frames")
    os.kill(int(session.plug_in()), signal.SIGKILL)
    saved = second.read_bytes()
    second.write_bytes(saved[:-80 * 60 * 6] + b"\xff" * 80 * 60 * 6)  # a mark, by which to know it again
    remember(home, "size=50x50")
    session.wait_for_end()
    session.open()
    session.click("Recover")
    session.ok()
    gimp = session.gimp
    image = next(image for image in gimp.images() if len(gimp.layers(image)) == 5)
    assert np.abs(gimp.flattened(image) - picture(tmp_path, "size=80x60 seconds=1")).mean() < 0.01
    layers = gimp.layers(image)
    assert gimp.pdb("gimp-item-get-name", layers[3]) == "Frame 2 (100ms)(replace)"
    for layer in layers[:3]:
        gimp(f"(gimp-image-remove-layer {image} {layer})")
    assert gimp.flattened(image).min() == 1 and not list(recovery.iterdir())


def test_a_stopped_video_is_short_and_one_thrown_away_is_none(session, desktop, home, tmp_path):
    recovery = home / "buddhabrot" / "recovery"
    remember(home, "size=64x48 seconds=1 frames=14 rotation=0..9")
    session.open()
    session.page("Film")
    session.save_video(tmp_path / "short")
    wait_for(lambda: list(recovery.glob("film-*/frame-0002.pam")), "two frames")
    session.click("Stop and Keep")
    wait_for((tmp_path / "short.mp4").exists, "the video")
    frames = desktop.run("ffprobe", "-show_entries", "stream=nb_frames", "-of", "csv=p=0", tmp_path / "short.mp4")
    assert int(frames) == len(list(recovery.glob("film-*/*.pam"))) < 14
    session.save_video(tmp_path / "whole.mp4")
    session.wait_for_render()
    session.click("Cancel")
    wait_for(lambda: list(recovery.glob("film-*/encoding-*/video")), "the encoding behind the question")
    session.wait_until_idle()
    session.click("Throw Away")
    wait_for(lambda: not list(recovery.iterdir()), "the frames to go")
    assert not (tmp_path / "whole.mp4").exists()
