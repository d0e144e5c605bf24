#!/usr/bin/env bash
# Starts a Slurm of one node, runs a command that can submit jobs to it, and stops it again:
#
#     scripts/slurm/one-node.sh sbatch --wait --array=1-4 scripts/slurm/wordeq-array.sh out problems
#
# It needs root, and the packages of `scripts/setup.sh --slurm`. All of it runs in a network namespace
# that has only a loopback device, with a key of its own, so it meets no other Slurm and no other host.
set -euo pipefail

if (($# == 0)) || ((EUID != 0)); then
  echo "usage, as root: $0 COMMAND [ARGUMENT...]" >&2
  exit 2
fi
if [[ -z "${WORDEQ_IN_NAMESPACE:-}" ]]; then
  WORDEQ_IN_NAMESPACE=1 exec unshare --net --uts -- "$0" "$@"
fi
unset WORDEQ_IN_NAMESPACE
PATH=$PATH:/usr/sbin:/sbin
ip link set lo up
# Without a second address, the C library resolves no name to an IPv4 address.
ip address add 127.0.0.2/8 dev lo
hostname localhost

state=$(mktemp -d)
daemons=()
stop() {
  scancel --quiet --user=root 2> /dev/null || true
  kill "${daemons[@]}" 2> /dev/null || true
  wait
  rm -rf "$state"
}
trap stop EXIT

chmod 755 "$state"
mkdir "$state/controller" "$state/node"
export SLURM_CONF=$state/slurm.conf
cat > "$SLURM_CONF" << END
ClusterName=wordeq
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$state/munge.socket
StateSaveLocation=$state/controller
SlurmdSpoolDir=$state/node
SlurmctldPidFile=$state/slurmctld.pid
SlurmdPidFile=$state/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=$(nproc) State=UNKNOWN
PartitionName=local Nodes=localhost Default=YES MaxTime=INFINITE State=UP
END

start() {
  "$@" > "$state/$1.log" 2>&1 &
  daemons+=($!)
}
await() {
  for _ in {1..300}; do
    if "$@" > /dev/null 2>&1; then
      return
    fi
    sleep 0.1
  done
  echo "Slurm has not started:" >&2
  tail --lines=20 "$state"/*.log >&2
  exit 2
}
is_idle() {
  [[ "$(sinfo --noheader --format=%T)" == idle ]]
}

(umask 077 && head --bytes=128 /dev/urandom > "$state/munge.key")
start munged --foreground --force --key-file="$state/munge.key" --socket="$state/munge.socket" \
  --pid-file="$state/munged.pid" --seed-file="$state/munge.seed"
await munge --no-input --socket="$state/munge.socket"
start slurmctld -D
start slurmd -D
await is_idle

"$@"
