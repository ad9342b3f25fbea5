# Runs the jobs of a sweep on all cores of this machine. It needs the extra `joblib`.
defaults:
  - joblib

n_jobs: -1  # the number of jobs at a time; -1 is one per core. The jobs share the cores equally
batch_size: "1"  # the number of jobs that a worker takes at once; 1 suits jobs of different lengths
