# lifetest replicate --profile slurm, or: snakemake --profile workflow/profiles/slurm
# docs/cluster.md explains the settings. To change them, copy this folder and name the copy.
# Snakemake's Slurm plugin submits the jobs. Our extension of it polls and cancels them.
executor: lifetest-slurm

# At most so many jobs are queued or running at once.
jobs: 500
# Light steps (tables, figures, merging, the audit) run where Snakemake does, so many at a time.
resources:
  local_jobs: 4

# A job that is lost, cancelled or out of memory is submitted again, with more memory and time.
retries: 2
# Seconds to wait for a result to appear on a shared file system.
latency-wait: 90
# Outputs are whole or absent, so a job that fails need not delete any, nor another job's.
keep-incomplete: true

# One call of squeue asks about all the jobs.
seconds-between-status-checks: 5
lifetest-slurm-pass-command-as-script: true

# The account and the partition are yours to set, here or on the command line:
# default-resources:
#   slurm_account: myproject
#   slurm_partition: short
