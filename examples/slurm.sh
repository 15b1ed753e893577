#!/bin/bash
#SBATCH --array=0-99
# Each task draws its own range of one stream. `cat shard-*.jsonl` equals one run of the whole.
size=${SIZE:-1000000}
matpick sample 'SL(3,Z)' --norm 1e6 --seed 1 -n "$size" --start $((SLURM_ARRAY_TASK_ID * size)) \
  -o "$(printf 'shard-%03d.jsonl' "$SLURM_ARRAY_TASK_ID")"
