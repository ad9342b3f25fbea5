# The jobs of a sweep as one Slurm array. Needs the extra `slurm`, and an output folder that the
# nodes can see. `paretoloom hydra/launcher=slurm --cfg hydra -p hydra.launcher` shows all keys.
defaults:
  - submitit_slurm

partition: null  # null is the cluster's default
account: null
cpus_per_task: 1  # a job spreads its runs over these
mem_per_cpu: 1G
timeout_min: 120
max_num_timeout: 20  # how often a job that ran out of time is queued again, to carry on
array_parallelism: 256  # jobs at a time
