from .gaussian_process import GaussianProcess as GaussianProcess
from .goal import Goal as Goal
from .hypervolume_improvement import HypervolumeImprovement as HypervolumeImprovement
