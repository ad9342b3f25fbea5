"""Output folders, checkpoints and resuming. docs/checkpoints.md specifies the format."""
