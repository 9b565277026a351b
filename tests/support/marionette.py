"""Enough of Firefox's Marionette protocol to drive one tab: JSON messages after their lengths."""

import contextlib
import json
import socket
import subprocess
import time

PATIENCE_SECONDS = 120
_ELEMENT = "element-6066-11e4-a52e-4f735466cecf"
"""WebDriver's key for a reference to an element."""


class Marionette:
    def __init__(self, connection):
        self._stream = connection.makefile("rwb")
        self._receive()
        self.send("NewSession")
        self.send("SetTimeouts", implicit=PATIENCE_SECONDS * 1000)

    def send(self, command, **parameters):
        message = json.dumps([0, 1, f"WebDriver:{command}", parameters]).encode()
        self._stream.write(b"%d:%s" % (len(message), message))
        self._stream.flush()
        _, _, error, result = self._receive()
        if error:
            raise RuntimeError(f"{command}: {error['error']}: {error['message']}")
        return result.get("value")

    def element(self, xpath):
        return self.send("FindElement", using="xpath", value=xpath)[_ELEMENT]

    def _receive(self):
        length = b"".join(iter(lambda: self._stream.read(1) or b":", b":"))
        return json.loads(self._stream.read(int(length)))


@contextlib.contextmanager
def firefox(program, profile, downloads):
    """A headless Firefox with a profile of its own, which saves files into `downloads`."""
    preferences = {
        "marionette.port": 0,
        "browser.download.folderList": 2,
        "browser.download.dir": str(downloads),
        "browser.download.alwaysOpenPanel": False,
    }
    profile.mkdir()
    lines = [f"user_pref({json.dumps(k)}, {json.dumps(v)});" for k, v in preferences.items()]
    (profile / "user.js").write_text("\n".join(lines), "utf-8")
    command = [program, "--headless", "--marionette", "--no-remote", "--profile", str(profile)]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            port = int(when_written(profile / "MarionetteActivePort"))
            with socket.create_connection(("127.0.0.1", port), 2 * PATIENCE_SECONDS) as connection:
                yield Marionette(connection)
        finally:
            process.terminate()


def when_written(path):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (path.exists() and path.stat().st_size) or any(path.parent.glob("*.part")):
        assert time.monotonic() < deadline, f"{path.name} was never written"
        time.sleep(0.1)
    return path.read_bytes()
