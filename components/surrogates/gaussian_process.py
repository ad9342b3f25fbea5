"""Gaussian process regression."""

import math

import numpy as np

from paretoloom.components import checks
from paretoloom.components.arrays import Floats
from paretoloom.components.kernels.matern import MaternFactor
from paretoloom.components.surrogates.portable import exp, log

# All are natural logarithms. The nugget is the variance of the noise over that of the signal.
_SCALE_RANGE = (-4.5, 6.0)
_TREND_RANGE = (-6.0, 4.0)
_NUGGET_RANGE = (-19.0, 4.0)
_FIRST_SETTINGS = (-1.0, -1.0, -7.0)  # the linear trend, the square trend, the nugget
_NOISY_START = (-1.0, -1.0, -2.0)
_NOISE_PENALTY = 0.1  # the prior prefers less noise, by this much per unit of the nugget
_SCALE_VARIANCE = 0.5  # of the prior that holds the length scales together


class GaussianProcess:
    """Regression with a Matérn-5/2 kernel, one length scale per input, a trend and noise.

    The trend is a parabola in each input. With it, a few rows can reveal a weak but steady effect.
    A fit to n rows takes O(n³) time, and a prediction takes O(n²). Rows may repeat.

    Parameters
    ----------
    iterations : int
        The number of gradient steps in each call of `tune`. That call starts from the last
        settings, so a few steps are enough.

    Examples
    --------
    On the command line, this is ``variation/model=gaussian_process``.

    >>> from paretoloom.components.surrogates import GaussianProcess
    >>> import numpy as np
    >>> x = np.linspace(0, 1, 9)[:, None]
    >>> model = GaussianProcess()
    >>> model.tune(x, x[:, 0] ** 2)
    >>> model.fit(x, x[:, 0] ** 2)
    >>> mean, deviation = model.predict(np.array([[0.3]]))
    >>> round(float(mean[0]), 2)
    0.09
    """

    def __init__(self, iterations: int = 15) -> None:
        self.iterations = checks.integer("iterations", iterations, 0, 10_000)
        self._settings, self._tunings = np.empty(0), 0

    def tune(self, x: Floats, y: Floats) -> None:
        """Choose the most probable settings for inputs in the unit cube."""
        terms = self._terms(x)
        if y.min() == y.max():
            return
        starts = [self._settings]
        # Short scales can explain noise too, and no gradient leads back from there.
        if self._tunings % 2:
            starts.append(np.append(np.full(self._d, self._usual), _NOISY_START))
        self._tunings += 1
        ends = [self._climb(start, terms, y) for start in starts]
        self._set(max(ends, key=lambda settings: self._log_posterior(settings, terms, y)))

    def likelihoods(self, x: Floats, versions: Floats) -> Floats:
        """The log-likelihood of each row of `versions` as the values at x, less a constant."""
        _, variances, _ = _regress(self._factorised(self._terms(x)), versions)
        return -0.5 * len(x) * log(variances)

    def fit(self, x: Floats, y: Floats) -> None:
        """Take these rows and their values as the data, under the present settings."""
        self._factor = self._factorised(self._terms(x))
        (self._mean,), (self._variance,), (self._weights,) = _regress(self._factor, y[None])

    def predict(self, x: Floats) -> tuple[Floats, Floats]:
        """The mean and the standard deviation at each row, without the noise."""
        offset, unexplained = self._factor.predict(self._terms(x) * self._sizes, self._weights)
        return self._mean + offset, np.sqrt(self._variance * unexplained)

    def _terms(self, x: Floats) -> Floats:
        """The inputs, then the first and the second Legendre polynomial of each."""
        if len(self._settings) != x.shape[1] + 3:
            self._usual = _usual_scale(x)
            self._set(np.append(np.full(x.shape[1], self._usual), _FIRST_SETTINGS))
        centred = 2 * x - 1
        return np.concatenate([x, centred, 1.5 * centred * centred - 0.5], axis=1)

    def _set(self, settings: Floats) -> None:
        """The logarithms of the length scales, of the two trends' sizes, and of the nugget."""
        self._settings, self._d, values = settings, len(settings) - 3, exp(settings)
        trends = values[-3:-1].repeat(self._d) / math.sqrt(self._d)
        self._sizes, self._nugget = np.concatenate([1 / values[:-3], trends]), values[-1]

    def _factorised(self, terms: Floats) -> MaternFactor:
        return MaternFactor(np.multiply(terms, self._sizes, order="C"), self._d, self._nugget)

    def _climb(self, start: Floats, terms: Floats, y: Floats) -> Floats:
        self._set(start)
        low, high = np.array([_SCALE_RANGE] * self._d + [_TREND_RANGE] * 2 + [_NUGGET_RANGE]).T
        # Resilient propagation: only signs count, so rounding in a flat likelihood does no harm.
        steps, last = np.full(len(low), 0.3), np.zeros(len(low))
        for _ in range(self.iterations):
            signs = np.sign(self._gradient(terms, y))
            agreement = signs * last
            steps = np.minimum(steps * np.where(agreement < 0, 0.5, 1 + 0.3 * agreement), 1.5)
            last = signs * (agreement >= 0)
            self._set(np.minimum(np.maximum(self._settings + last * steps, low), high))
        return self._settings

    def _log_posterior(self, settings: Floats, terms: Floats, y: Floats) -> float:
        self._set(settings)
        factor = self._factorised(terms)
        _, variance, _ = _regress(factor, y[None])
        return self._prior()[0] - (len(y) * log(variance).item() + factor.log_determinant()) / 2

    def _gradient(self, terms: Floats, y: Floats) -> Floats:
        """The gradient of the log-posterior."""
        factor, d = self._factorised(terms), self._d
        _, (variance,), (weights,) = _regress(factor, y[None])
        gradient = factor.gradient(weights / math.sqrt(variance))
        linear, square = gradient[d:-1].reshape(2, d).sum(axis=1)
        gradient[d : d + 3] = linear, square, gradient[-1] * self._nugget
        return gradient[: d + 3] + self._prior()[1]

    def _prior(self) -> tuple[float, Floats]:
        """The log-prior and its gradient. It prefers similar scales, and similar trends."""
        d, gradient = self._d, np.empty(self._d + 3)
        linear, square, nugget = self._settings[d:].tolist()
        scales = self._settings[:d] - self._usual
        common = scales.sum() / d
        gradient[:d] = (common - scales) / _SCALE_VARIANCE - common / d
        gap, linear, square = linear - square, linear + 1, square + 1
        gradient[d:] = -gap - linear / 8, gap - square / 8, -_NOISE_PENALTY
        trends = gap * gap + (linear * linear + square * square) / 8
        quadratic = float((gradient[:d] * scales).sum()) - trends
        return quadratic / 2 - _NOISE_PENALTY * nugget, gradient


def _usual_scale(x: Floats) -> float:
    """Distances grow with the root of the number of inputs."""
    return log(0.5 * np.sqrt(x.shape[1])).item()


def _regress(factor: MaternFactor, versions: Floats) -> tuple[Floats, Floats, Floats]:
    """For each row of values: the likeliest mean and variance, and K⁻¹ times the residuals."""
    centres = versions[:, :1]
    centred = versions - centres
    solved = factor.solve(np.concatenate([centred, np.ones((1, versions.shape[1]))]))
    sums = solved.sum(axis=1, keepdims=True)
    means = sums[:-1] / sums[-1]
    weights = solved[:-1] - means * solved[-1]
    variances = ((centred - means) * weights).sum(axis=1) / versions.shape[1]
    return (centres + means)[:, 0], np.maximum(variances, 1e-200), weights
