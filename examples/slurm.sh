#!/bin/sh
# One shard of a picture, as a task of a Slurm job array. Submit it, then merge:
#
#   job=$(sbatch --parsable --array=1-16 slurm.sh 16 --preset=million --size=8000x8000 --samples=1e11)
#   sbatch --dependency=afterany:"$job" --mem=16G \
#     --wrap 'buddhabrot-render --merge part-*.buddha --checkpoint=all.buddha --output=all.tif'
#
# A task that runs out of time saves on Slurm's signal. To resume, submit the same command
# again, or only the tasks that failed, as with --array=3,7.
#SBATCH --cpus-per-task=8
#SBATCH --mem=8G
#SBATCH --time=04:00:00
#SBATCH --signal=B:TERM@120
#SBATCH --requeue
set -eu
case ${1-} in
[0-9]*)
  shards=$1
  shift
  ;;
*)
  # With no number of shards, the first submission's size is taken, and noted for later ones.
  shards='' settings=''
  [ ! -s shards.txt ] || read -r shards settings <shards.txt
  if [ -z "$shards" ] || [ "$settings" != "$*" ]; then
    shards=$SLURM_ARRAY_TASK_COUNT
    if [ "${SLURM_ARRAY_TASK_MIN:-1}-${SLURM_ARRAY_TASK_MAX:-$shards}" != "1-$shards" ]; then
      echo "slurm.sh: this array is only a part. Give the number of shards as the first argument" >&2
      exit 2
    fi
    printf '%s %s\n' "$shards" "$*" >shards.txt
  fi
  ;;
esac
exec buddhabrot-render "$@" --threads="${SLURM_CPUS_PER_TASK:-auto}" \
  --shard="$SLURM_ARRAY_TASK_ID/$shards" \
  --checkpoint="part-$SLURM_ARRAY_TASK_ID.buddha"
