# SLURM. See docs/clusters.md for accounts, partitions, and sites without an accounting database.
executor: slurm
slurm-no-account: true
slurm-init-seconds-before-status-checks: 10

jobs: 32
cores: 1 # of each submitted job: every rule is single-threaded, and a batch runs in turn
latency-wait: 60
keep-going: true
rerun-incomplete: true
retries: 2 # a job's memory and time grow with each attempt
default-resources:
  mem_mb: 2000 * attempt
  runtime: 60 * attempt # minutes
group-components:
  exhibits: 15
