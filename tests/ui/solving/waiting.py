PATIENCE_MS = 180_000


def idle(qtbot, window):
    """Wait until the window's background job, and any that it leads to, has ended."""
    qtbot.waitUntil(lambda: not window.runner.busy and window.session.draft is None, timeout=PATIENCE_MS)
