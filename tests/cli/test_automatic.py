"""What is chosen for a formula that comes alone: its start, region, view and precision."""
import numpy as np
import pytest

from support.build import density, picture, run


def printed(*flags):
    return dict(line.split("=", 1) for line in run("print-settings", *flags).stdout.splitlines() if "=" in line)


@pytest.mark.parametrize("formula", ["c*z*(1-z)", "c*sin(z)", "z^2+c/z", "z-(z^3-1)/(3*z^2)+c", "z^3+c", "c*cos(z)",
                                     "z^2+1/c", "0.1*z^2+c", "z^2-0.8+0.156i", "z^2+c*1000", "z^3+c/1000",
                                     "z^2/4-3.2+0.624i",
                                     "50*z^2-0.016+0.003i"])
def test_a_formula_alone_gives_its_whole_figure(tmp_path, formula):
    light = picture(tmp_path, f"size=64x64 samples=300k max-iterations=300 formula={formula}")[..., 0]
    bright = light > 0.5
    assert 0.01 < bright.mean() < 0.6
    assert bright[[0, -1]].mean() + bright[:, [0, -1]].mean() < 0.1
    rows, columns = np.nonzero(bright)
    assert abs(rows.mean() - 31.5) < 14 and abs(columns.mean() - 31.5) < 14


def test_the_start_is_a_critical_point_or_else_c_or_random():
    starts = [printed(f"--formula={formula}")["start"] for formula in ("z^3+c", "c*z*(1-z)", "z^2+c/z", "z^2+a")]
    assert starts == ["zero", "0.5+0i", "c", "random"]


def test_what_is_named_stays_and_the_fit_does_not_depend_on_the_seed():
    fitted = printed("--formula=0.1*z^2+c")
    assert float(fitted["span"]) > 20
    assert printed("--formula=0.1*z^2+c", "--seed=9", "--threads=1") == fitted | {"seed": "9", "threads": "1"}
    named = printed("--formula=0.1*z^2+c", "--span=3", "--escape-radius=7")
    assert (named["span"], named["escape-radius"]) == ("3", "7")
    assert float(printed("--formula=0.1*z^2+c", "--zoom=2")["span"]) == pytest.approx(float(fitted["span"]) / 2)


def test_the_starts_hold_a_large_julia_set_unless_they_are_named():
    assert 6.2 < float(printed("--formula=z^2/4-3.2+0.624i")["start-radius"]) < 12
    assert printed("--formula=z^2/4-3.2+0.624i", "--start=random")["start-radius"] == "2"
    assert printed("--formula=z^2-0.8+0.156i")["start-radius"] == "2"


def test_an_attractor_alone_is_drawn_by_its_trapped_orbits():
    fitted = printed("--formula=1-1.4*x^2+y+i*0.3*x")
    assert (fitted["start"], fitted["orbits"]) == ("random", "trapped")


@pytest.mark.parametrize("words, cause", [("formula=z^2+c/z start=zero", "start: the formula has no value"),
                                          ("formula=c*z*(1-z) start=zero", "start: from this start every sample"),
                                          ("preset=burning-ship formula=c*z*(1-z)", "start: from this start"),
                                          ("formula=z+c+9 orbits=trapped", "orbits: no orbit")])
def test_what_can_draw_nothing_is_refused_with_its_cause(tmp_path, words, cause):
    assert cause in run(f"{words} output={tmp_path}/a.png", status=2).stderr
    assert not (tmp_path / "a.png").exists()


def test_cycles_are_found_in_a_formula_with_p(tmp_path):
    ours = density(tmp_path, "formula=z^2+c+0.1*p max-iterations=1e7 size=32x32 samples=20k")
    assert (ours > 0).mean() > 0.9


def test_chaotic_orbits_do_not_fall_into_short_cycles(tmp_path):
    """Under x → 1 − 2x², the density of x is 1 / (π √(1 − x²))."""
    ours = density(tmp_path, "formula=1-2*x^2+i*(1-2*y^2) start=random orbits=trapped skip=20 max-iterations=5000 "
                             "center=0 span=2 rotation=0 size=100x100 samples=8k")[..., 0].sum(axis=0)
    assert ours / ours.sum() == pytest.approx(np.diff(np.arcsin(np.linspace(-1, 1, 101))) / np.pi, rel=0.03)


def test_a_zoom_into_a_julia_set_is_the_same_for_each_seed(tmp_path):
    words = "formula=z^2+a a=-0.8+0.156i start=random center=-0.5275+0.0759i span=0.01 size=40x40 samples=2M"
    first, second = (picture(tmp_path, f"{words} seed={seed}")[..., :3] for seed in (1, 2))
    assert first.std(axis=(0, 1)).max() > 0.1
    assert np.abs(first - second).mean() < 0.03
