"""OpenCL, with PoCL as the driver, Oclgrind as the judge of the kernel, and a faulty driver."""
import os
import re
import signal
import subprocess
from pathlib import Path

import numpy as np
import pytest

from support import build
from support.gimp import wait_for

BASE = "size=41x34 samples=6000 threads=2 max-iterations=300/40"
ZOOM = "center=-0.0443594-0.9876749i span=0.02 size=40x32 samples=1e5"
DEEP = "center=0.443108035+0.345012263i span=0.0001 max-iterations=2000/500"
SCENES = [
    "", "sampler=uniform", "precision=double", "kernel=baseline", "kernel=baseline precision=double",
    "rotation=0", "rotation=33", "mirror=no seed=7", "center=-0.5+0.8i span=1",
    "center=-0.5-0.8i span=1 sampler=uniform", "plane=zr/cr", "plane=cr/ci turn-cr-zr=30",
    "max-iterations=20000/3000/77 min-iterations=1000/20/1 skip=9 samples=3e4",
    "max-iterations=2/3/5/8/13/21/34/55 skip=0 escape-radius=1.5",
    "orbits=trapped max-iterations=5000/611/30", "orbits=all max-iterations=1003/90 skip=17",
    "orbits=trapped max-iterations=1e8 samples=3000 size=3x3 region=-0.3/0.1/-0.2/0.2",
    "start=random", "start=random-real sampler=uniform", "region=-2/0.25/0/0 orbits=all",
    "region=-1.7001/0.3333/-0.01/1.1 sampler=uniform", "coefficients=0.2/-1/0/0.7 conjugate=yes",
    "formula=(abs(re(z))+i*abs(im(z)))^2+c", "formula=z^2+c+0.4*p orbits=all",
    "formula=cos(z)+1/c", "formula=z^2.5+c+sqrt(z)*0.1+tan(z)/9-sin(z)/7+log(cabs(z)+1)/8",
    ZOOM, f"{ZOOM} sampler=uniform", f"{ZOOM} orbits=all",
    "center=-1.15+0.2i span=1e-5 size=32x32 samples=1e5 max-iterations=2000",
    "color-by=direction draw=curves max-iterations=40/40/40 samples=2000", "color-by=step symmetry=3 orbits=all",
    "color-by=depth plot=1/z aperture=0.1 perspective=0.3 rotation=20 samples=2000", f"{ZOOM} color-by=turn",
    "color-by=speed aperture=0.1 formula=z^2+c+0.1*p samples=2000",
    "center=0 formula=conj(z)^3+0.3i*z+c size=41x41", "center=0 coefficients=0/0/1",
    "start=random formula=z^2+(-0.8+0.156i) samples=2e5",
]
PICTURE = "size=200x200 sampler=uniform samples=3e5 threads=2 max-iterations=300"
TWO_DEVICES = {"POCL_DEVICES": "pthread basic", "POCL_MAX_PTHREAD_COUNT": "2", "POCL_CPU_MAX_CU_COUNT": "2"}


def render_on(folder, settings, device, **options):
    """The density and the smoothed picture, which needs a zoom's halves, and what was said."""
    said = build.run(f"{settings} device={device}", f"--density={folder}/{device}.npy",
                     f"--output={folder}/{device}.png", **options).stderr
    return np.load(folder / f"{device}.npy"), build.read_picture(folder / f"{device}.png"), said


def compare(folder, settings, **options):
    """Holds OpenCL's result against the processor's, and gives what was said."""
    density, picture, said = render_on(folder, settings, "opencl", **options)
    truth, true_picture, _ = render_on(folder, settings, "cpu")
    assert truth.any()
    assert np.array_equal(density, truth) and np.array_equal(picture, true_picture)
    return said


@pytest.mark.parametrize("scene", SCENES)
def test_it_gives_the_processors_bits(tmp_path, scene):
    assert "drew 100% of the samples" in compare(tmp_path, f"{BASE} {scene}")


@pytest.mark.parametrize("scene", ["", "start=random rotation=33 orbits=all sampler=uniform",
                                   f"{ZOOM} formula=z^2+c+0.01*sin(p)", "color-by=direction plot=1/z"])
@pytest.mark.skipif(not Path("/etc/debian_version").read_text().startswith("12"), reason="Debian 13 has no Oclgrind")
def test_oclgrind_finds_no_fault_in_the_kernel(tmp_path, scene):
    library = next(Path("/usr/lib").glob("**/oclgrind/liboclgrind-rt-icd.so"))
    (tmp_path / "oclgrind.icd").write_text(f"{library}\n")
    log = tmp_path / "oclgrind.log"
    said = compare(tmp_path, f"{BASE} {scene} samples=1000 max-iterations=40/9", env=build.ENGLISH | {
        "OCL_ICD_VENDORS": str(tmp_path), "OCLGRIND_LOG": str(log), "OCLGRIND_DATA_RACES": "1",
        "OCLGRIND_CHECK_API": "1",
        # It cannot run the marker that LLVM leaves where it inlines a function that returns a struct.
        "OCLGRIND_BUILD_OPTIONS": "-fno-inline"})
    assert "Oclgrind Simulator drew 100%" in said and len(said.splitlines()) <= 3
    assert log.read_text() == ""


@pytest.fixture(name="driver", scope="module")
def faulty_driver(tmp_path_factory):
    """Gives the environment for a fault."""
    folder = tmp_path_factory.mktemp("driver")
    real = folder / "libreal.so"
    compile_library = ["cc", "-shared", "-fPIC", "-o"]
    subprocess.run([*compile_library, real, "-xc", os.devnull], check=True)
    subprocess.run([*compile_library, folder / "libOpenCL.so.1", "-Wl,--no-as-needed", real,
                    Path(__file__).with_name("faulty-opencl.c")], check=True)
    real.unlink()
    real.symlink_to(next(Path("/usr/lib").glob("*/libOpenCL.so.1")))
    return lambda fault: build.ENGLISH | {"LD_LIBRARY_PATH": str(folder), "FAULT": fault}


@pytest.mark.parametrize("fault, settings, cause", [
    ("build", "", "cannot build the kernel"),
    ("arithmetic", "", "counts in a test were not the processor’s"),
    ("memory", "size=3000x2000", "too little memory"),
    ("no-doubles", "precision=double", "no double precision"),
    ("no-doubles", f"{DEEP} span=1e-6 sampler=auto", "no double precision"),
    ("no-doubles", "formula=z^2+c+exp(z+95)/exp(c+96) escape-radius=4", "no double precision"),
    ("careless-sums", f"{DEEP} sampler=auto", "no double precision"),
    ("death", "", "failed with OpenCL error -5"),
    ("idleness", "", "gave wrong counts"),
    ("memory-cell", "", "gave wrong counts"),
    ("silence", "", "no longer answers"),
])
def test_a_fault_costs_no_samples_and_is_named(tmp_path, driver, fault, settings, cause):
    said = compare(tmp_path, f"{PICTURE} {settings}", env=driver(fault))
    assert re.search(f"goes on without Card <b>%s\\?, and has lost nothing: .*{cause}", said)


def test_a_wide_view_needs_no_doubles(tmp_path, driver):
    assert "drew 100%" in compare(tmp_path, BASE, env=driver("no-doubles"))


@pytest.mark.parametrize("scene", [
    DEEP, "center=-0.1592-1.0317i span=0.05", "center=0.3+0.03i span=0.2 rotation=20", "center=-1.7549 span=0.06",
    "formula=c*cos(z) escape-radius=20 center=0 span=8 max-iterations=30",
    "formula=z^2.5+c+sqrt(z)*0.1+tan(z)/9-sin(z)/7+log(cabs(z)+1)/8+0.1/(z+3)+sin(x)*cos(y)/9",
])
def test_floats_stand_in_for_doubles(tmp_path, driver, scene):
    """Only a few of the orbits may end otherwise, so the counts are far nearer than another seed's."""
    settings = f"{BASE} samples=1e5 {scene}"
    density, _, said = render_on(tmp_path, settings, "opencl", env=driver("no-doubles"))
    truth = build.density(tmp_path, f"{settings} device=cpu")
    other = build.density(tmp_path, f"{settings} device=cpu seed=1")
    assert "drew 100%" in said and "no fast double precision" in said
    assert np.median(np.abs(density - truth)) < 0.4 * np.median(np.abs(other - truth))


@pytest.mark.parametrize("fault, limit, does_without", [
    ("slow-doubles", "seconds=30", True), ("slow-doubles", "", False), ("", "seconds=30", False),
    ("slow-doubles", "seconds=30 precision=double", False),
])
def test_slow_doubles_are_left_unless_the_bits_are_promised(tmp_path, driver, fault, limit, does_without):
    _, _, said = render_on(tmp_path, f"{BASE} {ZOOM} samples=3000 {limit}", "opencl", env=driver(fault))
    assert "drew 100%" in said and ("no fast double precision" in said) == does_without


def test_it_says_where_the_bits_may_differ(tmp_path, driver):
    assert "may differ from the processor’s" in compare(tmp_path, BASE, env=driver("no-subnormals"))


def test_a_film_hears_of_a_fault_once(tmp_path, driver):
    said = build.run(f"{BASE} frames=3 rotation=10..20 device=opencl",
                     f"--output={tmp_path}/%d.png", env=driver("build")).stderr
    assert said.count("goes on without") == 1


@pytest.mark.parametrize("fault, rounds", [("", 3), ("memory-cell", 3), ("slowness", 1)])
def test_auto_draws_beside_the_processor(tmp_path, driver, fault, rounds):
    settings = PICTURE.replace("samples=3e5", "")
    slow_clock = {"LD_PRELOAD": "libOpenCL.so.1"}
    with build.Process(build.command(f"{settings} seconds=200 density={tmp_path}/auto.npy"),
                       env=os.environ | driver(fault) | slow_clock, text=True, stdout=subprocess.PIPE,
                       stderr=subprocess.PIPE) as render:
        heard = [render.stdout.readline() for _ in range(rounds)]
        render.send_signal(signal.SIGINT)
        said = render.communicate()[1]
    assert all(heard) and "Card <b>%s? drew" in said
    assert ("gave wrong counts" in said) == (fault == "memory-cell")
    samples = re.search(r"(\d+) samples in", said)[1]
    truth = build.density(tmp_path, f"{settings} samples={samples} device=cpu")
    assert np.array_equal(np.load(tmp_path / "auto.npy"), truth)


def test_a_card_with_its_own_memory_comes_first(driver):
    def first(fault):
        return build.run("list-devices", env=driver(fault) | TWO_DEVICES).stdout.splitlines()[1]

    small = "basic|minimal"  # PoCL's names for its device with one unit
    assert not re.search(small, first("")) and re.search(small, first("small-card"))


@pytest.mark.parametrize("fault", ["first-build", "no-subnormals"])
def test_auto_finds_a_card_that_serves(tmp_path, driver, fault):
    with build.Process(build.command(f"{PICTURE.replace('samples=3e5', 'seconds=60')} density={tmp_path}/a.npy"),
                       env=os.environ | driver(fault) | TWO_DEVICES, text=True, stdout=subprocess.PIPE,
                       stderr=subprocess.PIPE) as render:
        heard = render.stdout.readline()
        render.send_signal(signal.SIGINT)
        said = render.communicate()[1]
    assert heard and "goes on without" not in said


def test_a_film_tests_the_card_once(tmp_path, driver):
    said = build.run(f"{BASE} frames=4 rotation=10..20 device=opencl", f"--output={tmp_path}/%d.png",
                     env=driver("telling")).stdout
    assert said.count("a small picture") == 1


def test_the_benchmark_times_and_checks_each_device(driver):
    done = build.run("benchmark", env=driver("arithmetic"), status=1)
    rows = [line.split("|")[1:-1] for line in done.stdout.splitlines() if re.match(r"\| \w", line)]
    assert [row[0].split()[0] for row in rows] == ["Device", "One", "All", "opencl:1"]
    assert all(float(cell.split()[0]) > 0 for row in rows[1:3] for cell in row[1:])
    assert "×" not in rows[3][1] and "were not the processor’s" in done.stdout


def test_auto_drops_a_slow_card(tmp_path, driver):
    compare(tmp_path, PICTURE, env=driver(""))  # so that the driver has the kernel at hand
    done = build.run(PICTURE.replace("samples=3e5", "seconds=12"), f"--density={tmp_path}/a.npy",
                     env=driver("slowness"))
    assert done.stdout.count("a round is done") == 1


def test_auto_leaves_out_what_is_no_card(tmp_path):
    assert "drew" not in build.run(f"size=40x40 seconds=3 density={tmp_path}/a.npy").stderr


@pytest.mark.parametrize("device", ["auto", "opencl"])
@pytest.mark.parametrize("how", [signal.SIGUSR1, signal.SIGXCPU])
def test_a_driver_swallows_no_signal(tmp_path, device, how):
    with build.Process(build.command(f"{BASE} samples=1e11 sampler=uniform device={device} "
                                     f"checkpoint={tmp_path}/a.buddha checkpoint-seconds=3"),
                       env=os.environ | {"OCL_ICD_VENDORS": "/etc/OpenCL/vendors"}) as render:
        wait_for((tmp_path / "a.buddha").exists, "the render to be under way")
        render.send_signal(how)
        assert render.wait(60) == 1


def test_the_list_numbers_the_devices(tmp_path):
    two = build.ENGLISH | {"POCL_DEVICES": "pthread basic"}
    lines = build.run("list-devices", env=two).stdout.splitlines()
    assert [line.split()[0] for line in lines[:3]] == ["cpu", "opencl:1", "opencl:2"]
    said = build.run(f"{BASE} device=opencl:2 density={tmp_path}/a.npy", env=two).stderr
    assert re.match(r"opencl:2 +(.*?) \(", lines[2])[1] + " drew 100%" in said
    said = build.run(f"device=opencl:8 density={tmp_path}/b.npy", status=2, env=two).stderr
    assert f"the last one is “opencl:{len(lines) - 1}”" in said


def test_without_a_driver_only_opencl_is_refused(tmp_path):
    bare = build.ENGLISH | {"OCL_ICD_VENDORS": str(tmp_path)}
    assert build.run("list-devices", env=bare).stdout.split() == ["cpu", "Processor"]
    said = build.run(f"device=opencl density={tmp_path}/a.npy", status=2, env=bare).stderr
    assert "device: “opencl” needs a driver" in said
    build.run(f"size=40x40 seconds=1 density={tmp_path}/a.npy", env=bare)


def test_a_render_resumes_on_another_device(tmp_path):
    saved = f"{BASE} sampler=uniform checkpoint={tmp_path}/a.buddha"
    build.density(tmp_path, f"{saved} samples=2000 device=opencl")
    resumed = build.density(tmp_path, f"{saved} device=cpu")
    assert np.array_equal(resumed, build.density(tmp_path, f"{BASE} sampler=uniform"))
