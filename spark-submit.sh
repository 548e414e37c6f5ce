#!/usr/bin/env bash
# Submits jobs/JOB.py to Spark. See docs/spark.md.
set -euo pipefail
root=$(cd "$(dirname "$(readlink -f "$0")")" && pwd)

usage() {
    echo "usage: $0 [Spark options] JOB [ARGS]"
    echo "JOB is one of: $(cd "$root/jobs" && echo *.py | sed 's/\.py//g')"
    echo "ARGS are those of \`lafal JOB\`; see $0 JOB --help"
}
fail() {
    echo "lafal: error: $1" >&2
    exit 2
}

options=()
py_files=""
remote_driver=false
while [[ ${1-} == -* ]]; do
    case $1 in
        -h | --help) usage && exit ;;
        -v | --verbose | --supervise | --load-spark-defaults) options+=("$1") && shift && continue ;;
        --*=*) set -- "${1%%=*}" "${1#*=}" "${@:2}" ;;
    esac
    [[ $# -ge 2 ]] || fail "Spark option $1 needs a value"
    case "$1 $2" in
        "--deploy-mode cluster" | *" spark.submit.deployMode=cluster") remote_driver=true ;;
        "--py-files "*) py_files=",$2" ;;
    esac
    options+=("$1" "$2")
    shift 2
done
[[ $# -ge 1 ]] || { usage >&2 && exit 2; }
job=$root/jobs/$1.py
[[ -f $job ]] || fail "unknown job '$1'; $(usage | sed -n 2p)"
shift

source "$root/scripts/environment.sh"
# A Spark installation of the user's own brings its own defaults.
[[ -n ${SPARK_HOME-} ]] || export SPARK_CONF_DIR=${SPARK_CONF_DIR:-$root/conf}

if $remote_driver; then
    scratch=$(mktemp -d)
    trap 'rm -rf "$scratch"' EXIT
    find_spark "$scratch"
    code=$("$python" -m lafal.spark.shipping "$scratch")
    "$SPARK_HOME/bin/spark-submit" "${options[@]}" --py-files "$code$py_files" "$job" "$@"
else
    # The job starts spark-submit with these options, not the other way round: as a child of
    # spark-submit it would lose standard input, and its messages would mix with its results.
    PYSPARK_SUBMIT_ARGS=""
    for option in ${options[@]+"${options[@]}"} pyspark-shell; do
        PYSPARK_SUBMIT_ARGS+=" '$(printf %s "$option" | sed "s/'/'\"'\"'/g")'"
    done
    export PYSPARK_SUBMIT_ARGS
    exec "$python" "$job" "$@"
fi
