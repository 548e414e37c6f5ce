#!/usr/bin/env bash
# Starts or stops Spark's standalone master and two one-core workers, all on loopback.
set -euo pipefail
root=$(cd "$(dirname "$(readlink -f "$0")")/.." && pwd)
state=${2:-$root/build/cluster}
deploy=org.apache.spark.deploy

is_running() { # A process id may have gone to another program since it was noted.
    [[ -f $state/$1.pid && $(ps -ww -o args= -p "$(< "$state/$1.pid")") == *"$deploy"* ]]
}

launch() {
    nohup "$SPARK_HOME/bin/spark-class" "${@:2}" --host 127.0.0.1 --webui-port 0 \
        > "$state/$1.log" 2>&1 < /dev/null &
    echo $! > "$state/$1.pid"
}

await() { # Prints the first match of $2 in the log of $1, once there is one.
    for _ in {1..600}; do
        grep -m 1 -oE "$2" "$state/$1.log" 2> /dev/null && return
        kill -0 "$(< "$state/$1.pid")" 2> /dev/null || break
        sleep 0.2
    done
    echo "lafal: error: $1 did not start; see $state/$1.log" >&2
    return 1
}

start() {
    if is_running master; then
        echo "lafal: error: the cluster is already running; stop it first" >&2
        exit 1
    fi
    stop
    mkdir -p "$state"
    state=$(cd "$state" && pwd)
    rm -f "$state"/{master,worker-1,worker-2}.log
    source "$root/scripts/environment.sh"
    find_spark "$state"
    unset PYTHONPATH # Executors get the code from the job, as they would on other machines.
    export SPARK_LOCAL_IP=127.0.0.1 SPARK_DAEMON_MEMORY=512m
    export SPARK_MASTER_OPTS=-Dspark.master.rest.enabled=false
    trap stop EXIT
    launch master $deploy.master.Master --port 0
    url=$(await master 'spark://127\.0\.0\.1:[0-9]+')
    for worker in worker-1 worker-2; do
        launch $worker $deploy.worker.Worker "$url" --cores 1 --memory 2g --work-dir "$state/$worker"
    done
    for worker in worker-1 worker-2; do
        await $worker 'Successfully registered' > /dev/null
    done
    trap - EXIT
    echo "$url"
}

stop() {
    for name in worker-1 worker-2 master; do
        if is_running $name; then
            kill "$(< "$state/$name.pid")"
            while is_running $name; do sleep 0.2; done
        fi
        rm -f "$state/$name.pid"
    done
}

case ${1-} in
    start | stop) $1 ;;
    *)
        echo "usage: $0 start|stop [FOLDER]" >&2
        echo "start prints the master's URL. FOLDER holds the logs; by default build/cluster." >&2
        exit 2
        ;;
esac
