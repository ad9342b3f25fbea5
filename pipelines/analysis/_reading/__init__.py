"""From result files and other tools' fronts to one dataset, and to the points of each run."""
