"""Careless edits, and the way back from them."""


def test_careless_edits_are_undone(session):
    session.open()
    seen = [session.settings()]
    for edit in [
        lambda: session.click("Golden"),
        lambda: session.click("Preview", button=4),
        lambda: session.drag("Preview", (0.5, 0.5), (0.6, 0.55)),
        lambda: session.keys("ctrl+Left"),
        lambda: session.click("Fit"),
        lambda: session.keys("alt+b", "End"),
        lambda: session.click("Lock the exposure"),
        lambda: (session.page("Colour"), session.click("Add a channel")),
        lambda: session.click("Ember"),
        lambda: session.drag("Gradient", (0.37, 0.3), (0.6, 0.3)),
        lambda: session.click("Flip from top to bottom*"),
        lambda: (session.click("Variations"), session.click("Take this variation"), session.click("Variations")),
        lambda: session.choose("Settings", "Reset to Defaults"),
    ]:
        edit()
        seen.append(session.changed_settings(seen[-1]))
    for earlier in seen[-2::-1]:
        session.keys("ctrl+z")
        assert session.settings() == earlier
    session.keys("ctrl+y")
    assert session.settings() == seen[1]
