# Sourced by scripts that have set $root to the checkout. Sets $python to one that can run Lafal:
# the checkout's .venv, else an active Python with the dependencies, else a newly made .venv.
# It builds the native modules for that Python, if they are missing or old.

has_dependencies() {
    "$1" - "$root/pyproject.toml" 2> /dev/null <<'PYTHON'
import re, sys, tomllib
from importlib.metadata import version

with open(sys.argv[1], "rb") as project:
    for requirement in tomllib.load(project)["project"]["dependencies"]:
        version(re.match(r"[\w.-]+", requirement)[0])
PYTHON
}

# Whether each native module is built for the Python $1, and is no older than its source.
is_built() {
    local suffix source
    suffix=$("$1" -c 'from importlib.machinery import EXTENSION_SUFFIXES as own; print(own[0])')
    while read -r source; do
        [[ -f ${source%.pyx}$suffix && ! $source -nt ${source%.pyx}$suffix ]] || return 1
    done < <(find "$root/lib" -name '*.pyx')
}

build_with() {
    is_built "$1" || "$1" "$root/scripts/build_native.py" &> /dev/null
}

# Sets SPARK_HOME and JAVA_HOME. $1 is a folder that lasts as long as Spark runs.
find_spark() {
    SPARK_HOME=$("$python" -c 'from pyspark.find_spark_home import _find_spark_home as f; print(f())')
    JAVA_HOME=$("$python" -m lafal.spark.java "$1")
    export SPARK_HOME JAVA_HOME
}

python=$root/.venv/bin/python
if [[ ! -f $root/.venv/.ready ]] && has_dependencies python3 && build_with python3; then
    python=$(command -v python3)
elif [[ ! -f $root/.venv/.ready ]] || ! build_with "$python"; then
    echo "lafal: installing into $root/.venv; later runs skip this wait" >&2
    make --silent -C "$root" install >&2 < /dev/null
fi
export PYTHONPATH=$root/lib${PYTHONPATH:+:$PYTHONPATH}
