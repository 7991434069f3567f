#!/bin/sh
# One shard of a picture, as a task of a Slurm job array. Submit it, then merge:
#
#   job=$(sbatch --parsable --array=1-16 slurm.sh --preset=million --size=8000x8000 --samples=1e11)
#   sbatch --dependency=afterany:"$job" --mem=16G \
#     --wrap 'buddhabrot-render --merge part-*.buddha --checkpoint=all.buddha --output=all.tif'
#
# A task that runs out of time saves on Slurm's signal. Submit the same array again to resume.
#SBATCH --cpus-per-task=8
#SBATCH --mem=8G
#SBATCH --time=04:00:00
#SBATCH --signal=B:TERM@120
#SBATCH --requeue
exec buddhabrot-render "$@" --threads="${SLURM_CPUS_PER_TASK:-auto}" \
  --shard="$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" \
  --checkpoint="part-$SLURM_ARRAY_TASK_ID.buddha"
