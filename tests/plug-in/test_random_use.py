"""The dialog's controls in random order. `./run-tests --slow` runs this under ASan and UBSan."""
import os

import pytest

from support.build import BUILD
from support.dialog import Session, remember
from support.gimp import make_profile, wait_for

STEPS = int(os.environ.get("BUDDHABROT_STEPS", 150))
SEED = int(os.environ.get("BUDDHABROT_SEED", 0))


@pytest.mark.parametrize("seed, words, in_image", [
    (1, "size=90x70 seconds=0.2", False),
    (2, "preset=golden seconds=0.2", True),
    (3, "preset=golden size=A4 seconds=20", False),
    (4, "preset=zoom-crown size=5000x300 noise=0.01", False),
])
def test_no_order_of_the_controls_ends_the_dialog(desktop, tmp_path, seed, words, in_image):
    remember(make_profile(tmp_path), words)
    applies = seed <= 2  # large layers would take most of the time
    env = {"GTK3_MODULES": str(BUILD / "tests" / "librandom-user.so"),
           "RANDOM_USER": f"{SEED + seed} {STEPS} {applies:d} {tmp_path}",
           # GTK and GEGL never free all, and an OpenCL driver's LLVM would take ASan's signal stack.
           "ASAN_OPTIONS": "detect_leaks=0", "UBSAN_OPTIONS": "halt_on_error=1", "G_SLICE": "always-malloc",
           "OCL_ICD_VENDORS": str(tmp_path)}
    with Session(desktop, tmp_path, env) as session:
        if in_image:
            session.show(session.gimp.new_image(120, 80))
        session.in_gimp("alt+r", "r", "f", "b")
        wait_for((tmp_path / "steps.txt").exists, "the dialog")
        wait_for(lambda: not session.plug_in(), "the last step", seconds=3 * STEPS)
        steps, log = (tmp_path / "steps.txt").read_text().splitlines(), session.gimp.log()
        assert not any(sign in log for sign in ("Sanitizer", "runtime error", "crashed", "fatal error")), log
        assert steps[-1] == "done " and len(set(steps)) > 30, "\n".join(steps[-20:] + [log])
