"""Films as MP4, WebM and GIF."""
import json
import os
import shutil
import subprocess

import numpy as np
import pytest

from support.build import ENGLISH, Process, command, read_picture, run
from support.gimp import wait_for

FILM = "size=64x48 samples=100k frames=6 turn-cr-zr=0..20 motion-blur=0.5 "


def probe(path):
    return json.loads(subprocess.check_output(["ffprobe", "-v", "error", "-count_frames", "-show_streams",
                                               "-of", "json", f"file:{path}"]))["streams"][0]


def decoded(path, *before):
    """As a player shows it that heeds the marks."""
    stream = probe(path)
    raw = subprocess.check_output(["ffmpeg", "-v", "error", *before, "-i", f"file:{path}", "-vsync", "0",
                                   "-sws_flags", "accurate_rnd+full_chroma_int", "-f", "rawvideo",
                                   "-pix_fmt", "rgba", "-"])
    return np.frombuffer(raw, np.uint8).reshape(-1, stream["height"], stream["width"], 4) / 255


@pytest.mark.parametrize("name, fps, rate", [
    ("a.mp4", "30", "30/1"), ("a.MP4", "29.97", "2997/100"), ("a.webm", "24", "24/1"), ("a.gif", "20", "20/1"),
    ("b.mp4", "30000/1001", "30000/1001"),
])
def test_a_video_has_its_frames_rate_and_colors(tmp_path, name, fps, rate):
    words = FILM + "size=65x47 background=#c03010..#1040c0 exposure=0.3 smooth=3 "
    run(words + f"fps={fps} output={tmp_path}/{name}")
    assert os.listdir(tmp_path) == [name]
    stream = probe(tmp_path / name)
    assert (stream["nb_read_frames"], stream["r_frame_rate"]) == ("6", rate)
    assert (stream["width"], stream["height"]) == ((66, 48) if "4" in name else (65, 47))
    if name != "a.gif":
        assert [stream[key] for key in ("pix_fmt", "color_space", "color_transfer", "color_range")] == [
            "yuv420p", "bt709", "iec61966-2-1", "tv"]
    run(words + f"output={tmp_path}/%d.png")
    for number, frame in enumerate(decoded(tmp_path / name), 1):
        truth = read_picture(tmp_path / f"{number}.png")
        assert np.abs(frame[:47, :65] - truth).mean() < 0.012
        assert np.abs(frame[-1, -1] - truth[-1, -1]).max() < 0.025


def test_a_webm_can_be_transparent(tmp_path):
    run(FILM + f"background=transparent output={tmp_path}/a.webm")
    alpha = decoded(tmp_path / "a.webm", "-c:v", "libvpx-vp9")[0, ..., 3]
    assert alpha[0, 0] < 0.1 and alpha.max() > 0.8


@pytest.mark.parametrize("name", ["-i 100%d $(x) 'é.mp4", "concat:a|b.gif"])
def test_any_name_is_only_a_name(tmp_path, name):
    run(FILM, f"--output={name}", cwd=tmp_path)
    assert os.listdir(tmp_path) == [name] and probe(tmp_path / name)["nb_read_frames"] == "6"


@pytest.mark.parametrize("words, cause", [
    ("output=a.mp4", "frames: "), ("frames=2 background=transparent output=a.mp4", "background: "),
    ("frames=2 fps=60 output=a.gif", "fps: 60"), ("frames=2 size=20000x2 output=a.webm", "size: "),
    ("frames=2 depth=32 output=a.mp4", "depth: "), ("frames=2 output=a.mp4 density=a.npy", "density: "),
    ("frames=2 size=8192x4353 max-iterations=9 output=a.mp4", "at this width is a height of 4352"),
    ("frames=2 output=a.mov", "“a.mov” is not allowed. Give a .png, .jpg, .tif or .exr file, or for a film .mp4"),
])
def test_what_a_video_cannot_hold_is_refused_at_once(tmp_path, words, cause):
    assert cause in run(words + " seconds=1000", status=2, cwd=tmp_path).stderr
    assert not os.listdir(tmp_path)


def with_ffmpeg(folder, script):
    (folder / "bin").mkdir()
    if script:
        (folder / "bin" / "ffmpeg").write_text("#!/bin/sh\n" + script)
        (folder / "bin" / "ffmpeg").chmod(0o755)
    return ENGLISH | {"PATH": str(folder / "bin")}


@pytest.mark.parametrize("script, cause", [
    ("", "needs the program ffmpeg"), ("echo Encoders: gif", "libx264"), ("exit 127", "fails when it is started"),
    (r"printf 'Encoders:\n V....D libopenh264 In place of libx264 \351\n'", "libx264"),
])
def test_a_missing_ffmpeg_is_said_first(tmp_path, script, cause):
    said = run("frames=2 seconds=1000 output=a.mp4", status=2, cwd=tmp_path, env=with_ffmpeg(tmp_path, script)).stderr
    assert cause in said and os.listdir(tmp_path) == ["bin"]


@pytest.mark.parametrize("script, cause", [("echo No room >&2; exit 1", "No room"), ("echo >video", "0 frames of 6")])
def test_a_failed_encoding_loses_nothing(tmp_path, script, cause):
    (tmp_path / "a.mp4").write_text("the last take")
    env = with_ffmpeg(tmp_path, f'[ "$2" = -encoders ] || {{ {script}; }}')
    said = run(FILM + "output=a.mp4", status=1, cwd=tmp_path, env=env).stderr
    assert cause in said and "a.mp4.frames" in said and (tmp_path / "a.mp4").read_text() == "the last take"
    assert "skipped: 6" in run(FILM + "fps=12 output=a.mp4", cwd=tmp_path).stderr
    assert probe(tmp_path / "a.mp4")["r_frame_rate"] == "12/1"


def test_a_killed_film_resumes(tmp_path):
    words = FILM + "seconds=0.3 samples=none output=a.webm"
    with Process(command(words), cwd=tmp_path) as render:
        wait_for((tmp_path / "a.webm.frames" / "frame-0002.png").exists, "two frames")
        render.kill()
    assert "skipped" in run(words, cwd=tmp_path).stderr
    assert os.listdir(tmp_path) == ["a.webm"] and probe(tmp_path / "a.webm")["nb_read_frames"] == "6"


def test_damaged_frames_of_a_video_are_rendered_again(tmp_path):
    run(FILM + "output=whole.gif depth=8", cwd=tmp_path)
    run(FILM + "shard=1/2 output=a.gif", cwd=tmp_path)
    cut, garbled, foreign = sorted((tmp_path / "a.gif.frames").glob("*.png"))
    cut.write_bytes(cut.read_bytes()[:-500])
    garbled.write_bytes(garbled.read_bytes()[:-300] + bytes(8) + garbled.read_bytes()[-292:])
    foreign.write_bytes(bytes(4000))
    assert run(FILM + "output=a.gif", cwd=tmp_path).stderr.count("is damaged, and is rendered again") == 3
    assert (tmp_path / "a.gif").read_bytes() == (tmp_path / "whole.gif").read_bytes()


def test_the_last_shard_makes_the_video(tmp_path):
    assert "have yet to" in run(FILM + "shard=2/2 output=a.gif", cwd=tmp_path).stderr
    assert not (tmp_path / "a.gif").exists()
    run(FILM + "shard=1/2 output=a.gif", cwd=tmp_path)
    shutil.move(tmp_path / "a.gif", tmp_path / "shards.gif")
    run(FILM + "output=b.gif", cwd=tmp_path)
    assert (tmp_path / "b.gif").read_bytes() == (tmp_path / "shards.gif").read_bytes()
