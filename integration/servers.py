"""HDFS, S3, Spark Connect and a standalone cluster, each on loopback for the length of a `with`."""

import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

import components
import pyspark

from lafal.spark.java import java_home

ROOT = Path(__file__).resolve().parents[1]
LOOPBACK = "127.0.0.1"
BUCKET = "lafal"

_PATIENCE_SECONDS = 300


class Storage(NamedTuple):
    """A running server: the URI of its root, and what Spark must be told to reach it."""

    root: str
    alias: str  # another URI of the root
    settings: dict[str, str]
    log: Path
    client: Any = None  # boto3's, for S3

    @property
    def options(self) -> list[str]:
        return [part for item in self.settings.items() for part in ("--conf", "=".join(item))]


@contextmanager
def hdfs(scratch: Path) -> Iterator[Storage]:
    jars, port = components.hdfs_jars(), _free_port()
    addresses = ["namenode.http-address", "datanode.address"]
    addresses += ["datanode.http.address", "datanode.ipc.address"]
    settings = {
        "fs.defaultFS": f"hdfs://{LOOPBACK}:{port}",
        "hadoop.tmp.dir": scratch / "hdfs",
        "dfs.datanode.hostname": LOOPBACK,
        **{f"dfs.{name}": f"{LOOPBACK}:{_free_port()}" for name in addresses},
    }
    entries = (
        f"<property><name>{k}</name><value>{v}</value></property>" for k, v in settings.items()
    )
    (scratch / "core-site.xml").write_text(f"<configuration>{''.join(entries)}</configuration>")
    (scratch / "hdfs-site.xml").write_text((scratch / "core-site.xml").read_text())
    (scratch / "log4j.properties").write_text(
        "log4j.rootLogger=INFO, out\nlog4j.appender.out=org.apache.log4j.ConsoleAppender\n"
        "log4j.appender.out.layout=org.apache.log4j.SimpleLayout\n"
    )
    opened = ("java.lang", "java.nio", "sun.nio.ch")
    java = [java_home(scratch) / "bin" / "java", "-Xmx512m"]
    java += [f"--add-opens=java.base/{package}=ALL-UNNAMED" for package in opened]
    java += ["-cp", os.pathsep.join(map(str, [scratch, jars, jars / "*"]))]
    name_node = [*java, "org.apache.hadoop.hdfs.server.namenode.NameNode"]
    data_node = [*java, "org.apache.hadoop.hdfs.server.datanode.DataNode"]
    subprocess.run([*name_node, "-format"], check=True, capture_output=True)
    log = scratch / "datanode.log"
    with (
        _serving(name_node, scratch / "namenode.log", "NameNode RPC up"),
        _serving(data_node, log, "Successfully sent block report"),
    ):
        client = {"fs.defaultFS": settings["fs.defaultFS"], "dfs.replication": "1"}
        for_spark = {f"spark.hadoop.{key}": client[key] for key in client}
        yield Storage("hdfs://", f"hdfs://localhost:{port}", for_spark, log)


@contextmanager
def s3(scratch: Path) -> Iterator[Storage]:
    moto, port = components.packages("moto", "moto[s3]", "flask", "flask-cors"), _free_port()
    endpoint = f"http://{LOOPBACK}:{port}"
    # No client may look for real credentials, or ask a cloud's metadata address for them.
    for name in [name for name in os.environ if name.startswith("AWS_")]:
        del os.environ[name]
    os.environ.update(
        AWS_ACCESS_KEY_ID="dummy",
        AWS_SECRET_ACCESS_KEY="dummy",
        AWS_REGION="us-east-1",
        AWS_DEFAULT_REGION="us-east-1",
        AWS_ENDPOINT_URL=endpoint,
        AWS_EC2_METADATA_DISABLED="true",
        AWS_CONFIG_FILE=os.devnull,
        AWS_SHARED_CREDENTIALS_FILE=os.devnull,
    )
    s3a = {
        "endpoint": endpoint,
        "endpoint.region": "us-east-1",
        "access.key": "dummy",
        "secret.key": "dummy",
        "aws.credentials.provider": "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
        "path.style.access": "true",
        "connection.ssl.enabled": "false",
        # This older connector does not know the units in newer Hadoop's defaults.
        "threads.keepalivetime": "60",
        "connection.establish.timeout": "30000",
        "connection.timeout": "200000",
        "multipart.purge.age": "86400",
    }
    settings = {f"spark.hadoop.fs.s3a.{key}": value for key, value in s3a.items()}
    settings["spark.hadoop.fs.s3.impl"] = "org.apache.hadoop.fs.s3a.S3AFileSystem"
    settings["spark.driver.extraClassPath"] = str(components.s3a_jars() / "*")
    command = [sys.executable, "-m", "moto.server", "-H", LOOPBACK, "-p", str(port)]
    with _serving(command, log := scratch / "s3.log", "Running on", PYTHONPATH=str(moto)):
        sys.path.append(str(moto))
        import boto3

        client = boto3.session.Session().client("s3", endpoint_url=endpoint)
        client.create_bucket(Bucket=BUCKET)
        yield Storage(f"s3a://{BUCKET}", f"s3://{BUCKET}", settings, log, client)


@contextmanager
def connect(scratch: Path) -> Iterator[str]:
    """Gives the URL for SPARK_REMOTE."""
    port, home = _free_port(), Path(pyspark.__file__).parent
    command = [home / "bin" / "spark-submit", "--master", "local[2]"]
    command += ["--class", "org.apache.spark.sql.connect.service.SparkConnectServer"]
    for setting in (
        f"spark.connect.grpc.binding.address={LOOPBACK}",
        f"spark.connect.grpc.binding.port={port}",
        f"spark.driver.host={LOOPBACK}",
        "spark.ui.enabled=false",
    ):
        command += ["--conf", setting]
    variables = {"SPARK_HOME": home, "JAVA_HOME": java_home(scratch), "SPARK_LOCAL_IP": LOOPBACK}
    variables["PYSPARK_PYTHON"] = sys.executable
    log = scratch / "connect.log"
    with _serving([*command, "spark-internal"], log, "Connect server started", **variables):
        yield f"sc://{LOOPBACK}:{port}"


@contextmanager
def standalone(scratch: Path) -> Iterator[str]:
    """Gives the master's URL."""
    script = ROOT / "scripts" / "cluster.sh"
    master = subprocess.check_output([script, "start", scratch], text=True).strip()
    try:
        yield master
    finally:
        subprocess.run([script, "stop", scratch], check=True)


@contextmanager
def own_group(command: list[Any], **options: Any) -> Iterator[subprocess.Popen]:
    """A process that is killed at the end, with all that it started."""
    with subprocess.Popen(command, start_new_session=True, **options) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


@contextmanager
def _serving(command: list[Any], log: Path, ready: str, **variables: Any) -> Iterator[None]:
    with log.open("wb") as stream:
        streams = {"stdin": subprocess.DEVNULL, "stdout": stream, "stderr": stream}
        with own_group(command, cwd=log.parent, env=os.environ | variables, **streams) as server:
            deadline = time.monotonic() + _PATIENCE_SECONDS
            while ready not in (said := log.read_text("utf-8", "replace")):
                if server.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"the server of {log} did not start:\n{said[-3000:]}")
                time.sleep(0.2)
            yield


def _free_port() -> int:
    with socket.create_server((LOOPBACK, 0)) as server:
        return server.getsockname()[1]
