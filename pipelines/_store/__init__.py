"""Output folders, checkpoints and resuming. docs/reference/checkpoints.md specifies the format."""
