"""Many instances and seeds, on local cores or on a cluster. A job is one seed of one instance.

settings       the options of a batch, checked
sources        its inputs, and how each is read
progress       what a running batch tells its watcher
job            one search, from bytes to bytes
pool           what the driver needs of workers
local          worker processes on this machine, each of which runs local_worker
cluster        the workers of a Dask scheduler, each of which runs cluster_job
connection     the client of that scheduler
merge          the seeds of an instance as one front
summary        summary.csv
admission      what is refused before a folder is written to
digests        what tells whether a result is current
folder         the results on disk, and which of them are current
driver         the loop that reads, sends, merges and writes
solve_many     the entry point for Python
"""
