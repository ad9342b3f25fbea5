"""Hydra configs: one group per slot, plus algorithms, problems and studies."""
