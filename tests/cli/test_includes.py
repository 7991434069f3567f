"""The linter that holds includes to one direction."""
import subprocess

import pytest

from support.build import ROOT


@pytest.mark.parametrize("files, fault", [
    ({"core/base/a.h": "", "core/film/b.c": "base/a.h"}, None),
    ({"core/base/a.c": "film/b.h", "core/film/b.h": ""}, "later layer"),
    ({"core/film/a.c": "film/b.h", "core/film/a.h": "", "core/film/b.h": "film/a.h"}, "in a circle"),
    ({"core/new/a.c": ""}, "none of the layers")])
def test_the_direction_of_includes_is_checked(tmp_path, files, fault):
    for name, header in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(f'#include "{header}"\n' if header else "")
    done = subprocess.run([ROOT / "tools" / "check-includes"], cwd=tmp_path, capture_output=True, text=True,
                          check=False)
    assert done.returncode == (1 if fault else 0)
    assert (fault or "") in done.stderr
