"""Careless edits, and the ways back from them."""
import time


def test_ten_careless_edits_are_undone(session, desktop):
    session.open()
    window, middle = session.window, session.preview_point()
    before = session.settings()
    seen = [before]
    for edit in [
        lambda: desktop.click(window, 130, 45),
        lambda: desktop.click(window, *middle, button=4),
        lambda: desktop.drag(window, middle, session.preview_point(60, 30)),
        lambda: (desktop.click(window, *middle), desktop.keys("ctrl+Left")),
        lambda: desktop.click(window, 1072, 222),
        lambda: desktop.keys("alt+b", "End"),
        lambda: (desktop.keys("ctrl+Next"), desktop.click(window, 830, 240)),
        lambda: desktop.keys("alt+u", "Home", "shift+Tab", "Home"),
        lambda: (desktop.keys("alt+v"), time.sleep(3), desktop.click(window, 130, 130), desktop.keys("alt+v")),
        lambda: desktop.keys("alt+e", "r"),
    ]:
        edit()
        seen.append(session.settings())
        assert seen[-1] != seen[-2]
    for earlier in seen[-2::-1]:
        desktop.keys("ctrl+z")
        assert session.settings() == earlier
    desktop.keys("ctrl+y")
    assert session.settings() == seen[1]


def test_cancelled_edits_can_be_brought_back(session, desktop):
    session.open()
    desktop.keys("plus", "alt+v", "Escape")
    edited = session.settings()
    desktop.keys("Escape")
    session.wait_for_end()
    session.open()
    assert session.settings() != edited
    desktop.keys("alt+e", "b")
    assert session.settings() == edited
