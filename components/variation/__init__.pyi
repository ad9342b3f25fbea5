from .covariance import CovarianceAdaptation as CovarianceAdaptation
from .genetic import GeneticVariation as GeneticVariation
from .local_pca import LocalPCA as LocalPCA
from .recombination import Recombination as Recombination
from .screening import ModelSearch as ModelSearch
from .screening import Screening as Screening
