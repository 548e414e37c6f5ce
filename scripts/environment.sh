# Sourced by scripts that have set $root to the checkout. Sets $python to one that can run Lafal:
# the checkout's .venv, else an active Python with the dependencies, else a newly made .venv.

has_dependencies() {
    "$1" - "$root/pyproject.toml" 2> /dev/null <<'PYTHON'
import re, sys, tomllib
from importlib.metadata import version

with open(sys.argv[1], "rb") as project:
    for requirement in tomllib.load(project)["project"]["dependencies"]:
        version(re.match(r"[\w.-]+", requirement)[0])
PYTHON
}

# Sets SPARK_HOME and JAVA_HOME. $1 is a folder that lasts as long as Spark runs.
find_spark() {
    SPARK_HOME=$("$python" -c 'from pyspark.find_spark_home import _find_spark_home as f; print(f())')
    JAVA_HOME=$("$python" -m lafal.spark.java "$1")
    export SPARK_HOME JAVA_HOME
}

python=$root/.venv/bin/python
if [[ ! -f $root/.venv/.ready ]]; then
    if has_dependencies python3; then
        python=$(command -v python3)
    else
        echo "lafal: installing into $root/.venv; later runs skip this wait" >&2
        make --silent -C "$root" install >&2 < /dev/null
    fi
fi
export PYTHONPATH=$root/lib${PYTHONPATH:+:$PYTHONPATH}
