#!/usr/bin/env bash
#SBATCH --job-name=wordeq
#SBATCH --output=wordeq-%A-%a.log
#SBATCH --open-mode=append
#SBATCH --requeue
#
# Runs one shard of a batch in each task of a Slurm job array:
#
#     sbatch --array=1-N wordeq-array.sh FOLDER PATH... [options of wordeq batch]
#
# Task I writes FOLDER/shard-I. Submitting the same array again resumes what is unfinished. To submit
# only some of its tasks, set WORDEQ_SHARDS to N. WORDEQ names the program if it is not on the PATH.
set -euo pipefail

if (($# < 2)) || [[ -z "${SLURM_ARRAY_TASK_ID:-}" ]]; then
  echo "usage: sbatch --array=1-N wordeq-array.sh FOLDER PATH... [options of wordeq batch]" >&2
  exit 2
fi
folder=$1
shift

exec "${WORDEQ:-wordeq}" batch --archive="$folder/shard-$SLURM_ARRAY_TASK_ID" \
  --shard="$SLURM_ARRAY_TASK_ID/${WORDEQ_SHARDS:-$SLURM_ARRAY_TASK_COUNT}" "$@"
