import resource
import shutil
import signal
import subprocess

import numpy as np
import pytest

from support.build import ROOT, SAMPLES, Process, command, density, picture, posix, run
from support.gimp import wait_for

LONG = "size=80x60 samples=40M threads=1 checkpoint-seconds=0.05 "
SHORT = "size=40x30 samples=500001 "


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    return density(tmp_path_factory.mktemp("unbroken"), LONG + "threads=2")


def start(words, **options):
    return Process(command(words), stderr=subprocess.PIPE, text=True, **options)


def saved_at(path):
    return path.stat().st_mtime_ns if path.exists() else None


@pytest.mark.parametrize("how", [signal.SIGKILL, pytest.param(signal.SIGTERM, marks=posix), signal.SIGINT])
def test_resumes_bit_for_bit(tmp_path, unbroken, how):
    path = tmp_path / "night.buddha"
    words = LONG + f"checkpoint={path} density={tmp_path}/density.npy"
    for _ in range(2):
        before = saved_at(path)
        with start(words) as process:
            wait_for(lambda: saved_at(path) != before, "a save")
            process.send_signal(how)
            message = process.communicate()[1]
        assert how == signal.SIGKILL or (process.returncode == 1 and "resumes" in message)
        assert not (tmp_path / "density.npy").exists()
    assert "Resuming" in run(words).stderr
    assert np.array_equal(np.load(tmp_path / "density.npy"), unbroken)
    assert sorted(p.name for p in tmp_path.iterdir()) == ["density.npy", "night.buddha"]


def test_a_signal_saves_even_before_the_first_interval(tmp_path, unbroken):
    words = LONG + f"checkpoint-seconds=1000 checkpoint={tmp_path}/a.buddha"
    with start(words) as process:
        wait_for((tmp_path / "a.buddha.lock").exists, "the render to start")
        assert "in use" in run(words, status=1).stderr
        process.send_signal(signal.SIGINT)
    assert (tmp_path / "a.buddha").exists()
    assert np.array_equal(density(tmp_path, words + " threads=2"), unbroken)


@posix
def test_a_full_disk_keeps_the_previous_checkpoint(tmp_path):
    path = tmp_path / "a.buddha"
    run(SHORT + f"checkpoint={path}")
    before = path.read_bytes()
    done = run(SHORT + f"samples=2M checkpoint={path}", status=1,
               preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500)))
    assert "previous checkpoint is kept" in done.stderr
    assert path.read_bytes() == before and len(list(tmp_path.iterdir())) == 1


@pytest.mark.parametrize("spoil, more, status, cause", [
    (lambda data: data[:-9], "", 1, "truncated"),
    (lambda data: b"", "", 1, "empty"),
    (lambda data: data[:99] + bytes([data[99] ^ 1]) + data[100:], "", 1, "damaged"),
    (lambda data: b"Dear diary" * 20, "", 1, "not a Buddhabrot"),
    (lambda data: data[:8] + b"\x09" + data[9:], "", 1, "newer release"),
    (lambda data: data, "span=2", 2, "span: "),
    (lambda data: data, "seed=2", 2, "seed: "),
    (lambda data: data, "shard=1/2", 2, "shard: "),
])
def test_a_wrong_checkpoint_is_refused_and_untouched(tmp_path, spoil, more, status, cause):
    path = tmp_path / "a.buddha"
    run(SHORT + f"checkpoint={path}")
    path.write_bytes(data := spoil(path.read_bytes()))
    assert cause in run(SHORT + f"checkpoint={path} {more}", status=status).stderr
    assert path.read_bytes() == data


def test_regrade_without_sampling(tmp_path):
    run(SHORT + f"checkpoint={tmp_path}/a.buddha")
    assert np.array_equal(picture(tmp_path, "exposure=3 merge", tmp_path / "a.buddha"),
                          picture(tmp_path, SHORT + "exposure=3"))


def shards(folder, words, count):
    paths = [folder / f"part-{i}.buddha" for i in range(1, count + 1)]
    for i, path in enumerate(paths, 1):
        run(f"{words} shard={i}/{count} checkpoint={path}")
    return paths


@pytest.mark.parametrize("more", ["", "sampler=uniform", "span=0.003 center-x=-1.25275 center-y=-0.343"])
def test_shards_merge_bit_for_bit(tmp_path, more):
    parts = shards(tmp_path, SHORT + more, 3)
    assert np.array_equal(density(tmp_path, "merge", *reversed(parts)), density(tmp_path, SHORT + more))


def test_wrong_and_missing_shards(tmp_path):
    one, two, three = shards(tmp_path, SHORT, 3)
    out = f"merge checkpoint={tmp_path}/all.buddha"
    assert "twice" in run(out, one, two, one, status=2).stderr
    for change in ("seed=3", "samples=600k"):
        run(SHORT + f"{change} shard=2/3 checkpoint={tmp_path}/{change}")
        assert change.split("=")[0] + ": " in run(out, one, tmp_path / change, status=2).stderr
    assert "missing or unfinished: 2/3" in run(out, one, three).stderr
    whole = density(tmp_path, SHORT)
    assert density(tmp_path, "merge", one, three).mean() == pytest.approx(whole.mean(), rel=0.02)
    assert "is kept" in run(out, one, status=1).stderr
    assert np.array_equal(density(tmp_path, SHORT + f"checkpoint={tmp_path}/all.buddha"), whole)


@posix
def test_gnu_parallel_recipe(tmp_path):
    subprocess.run([ROOT / "examples" / "parallel.sh", "4", *command(SHORT)[1:]], cwd=tmp_path, check=True,
                   env={"PATH": f"{command('')[0].rsplit('/', 1)[0]}:/usr/bin:/bin", "HOME": tmp_path})
    assert np.array_equal(density(tmp_path, "merge", tmp_path / "all.buddha"), density(tmp_path, SHORT))


@pytest.mark.parametrize("name", ["checkpoint-v1", "uniform-v1", "zoom-v1", "zoom-v2", "zoom-v3"])
def test_stored_checkpoints_still_open_and_continue(tmp_path, name):
    """Each sample is the first of two shards, beside its density and that of the whole render."""
    stored = np.load(SAMPLES / f"{name}.npz")
    half = tmp_path / "half.buddha"
    shutil.copy(SAMPLES / f"{name}.buddha", half)
    assert np.array_equal(density(tmp_path, f"merge checkpoint={tmp_path}/all.buddha", half), stored["half"])
    whole = density(tmp_path, f"{stored['settings']} checkpoint={tmp_path}/all.buddha")
    if name.endswith("v1"):
        second = density(tmp_path, f"{stored['settings']} shard=2/2")
        assert whole == pytest.approx((stored["half"] + second) / 2, rel=1e-4)
    elif "fma" in open("/proc/cpuinfo", encoding="ascii").read().split():
        assert np.array_equal(whole, stored["whole"])
    else:
        assert whole.mean() == pytest.approx(stored["whole"].mean(), rel=0.1)


@pytest.mark.parametrize("sample", sorted(SAMPLES.glob("*.buddha")), ids=lambda path: path.stem)
def test_each_stored_checkpoint_takes_more_samples(tmp_path, sample):
    both = f"checkpoint={tmp_path}/all.buddha"
    before = density(tmp_path, f"merge {both} output={tmp_path}/a.png", sample)
    lines = run(f"preset={tmp_path}/a.png {both} print-settings").stdout.splitlines()[1:]
    settings = dict(line.split("=", 1) for line in lines)
    after = density(tmp_path, f"preset={tmp_path}/a.png {both} samples={2 * float(settings['samples'])}")
    assert not np.array_equal(after, before)
    assert after.mean() == pytest.approx(before.mean(), rel=0.15)
    assert np.array_equal(density(tmp_path, "merge", tmp_path / "all.buddha"), after)


def test_a_stored_checkpoint_of_two_estimates(tmp_path):
    assert np.array_equal(density(tmp_path, "merge", SAMPLES / "continued-v2.buddha"),
                          np.load(SAMPLES / "continued-v2.npy"))


@pytest.mark.parametrize("name", ["checkpoint-v1", "zoom-v1"])
def test_an_old_shard_merges_with_a_new_one(tmp_path, name):
    stored = np.load(SAMPLES / f"{name}.npz")
    new = density(tmp_path, f"{stored['settings']} shard=2/2 checkpoint={tmp_path}/new.buddha")
    merged = density(tmp_path, "merge", SAMPLES / f"{name}.buddha", tmp_path / "new.buddha")
    assert merged == pytest.approx((stored["half"] + new) / 2, rel=1e-4)


@pytest.mark.parametrize("words", [
    "--merge --density part-1.buddha part-2.buddha",
    "--merge part-1.buddha --output=link.png",
    "--merge part-1.buddha --density=hard",
    "--merge part-1.buddha --density=here/part-2.buddha",
    "--merge part-1.buddha --checkpoint=part-2.buddha",
    "--merge x.tmp --checkpoint=x",
    "--checkpoint=new --density=here/new",
    pytest.param("--checkpoint=new --density=dangling", marks=posix),
    "--preset=mine.ini --density=./mine.ini",
])
def test_no_output_replaces_other_work(tmp_path, words):
    one, _ = shards(tmp_path, SHORT, 2)
    (tmp_path / "link.png").symlink_to(one)
    (tmp_path / "hard").hardlink_to(one)
    (tmp_path / "here").symlink_to(".")
    (tmp_path / "dangling").symlink_to("new")
    (tmp_path / "mine.ini").write_text("span=2")
    shutil.copy(one, tmp_path / "x.tmp")

    def contents():
        return {path: path.read_bytes() for path in tmp_path.iterdir() if path.is_file()}

    before = contents()
    done = subprocess.run(command("", *words.split()), cwd=tmp_path, capture_output=True, check=False)
    assert done.returncode in (1, 2) and contents() == before


def test_merging_in_batches(tmp_path):
    parts = shards(tmp_path, SHORT, 4)
    whole = tmp_path / "all.buddha"
    run(f"merge checkpoint={whole}", parts[0])
    assert "Merge it with them" in run(f"merge checkpoint={whole}", *parts[1:], status=1).stderr
    assert np.array_equal(density(tmp_path, f"merge checkpoint={whole}", whole, *parts[1:]), density(tmp_path, SHORT))
