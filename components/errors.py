"""Errors that the user can correct. The command line prints these without a traceback."""


class ParetoloomError(Exception):
    """The base class of paretoloom's errors. Each message names a cause and a fix."""


class InputError(ParetoloomError, ValueError):
    """A parameter, key or file cannot be used as it is given. It is also a ValueError."""


class ParameterError(InputError):
    """A parameter has a value that cannot be used.

    Code that knows where the parameter sits in the config adds that path with `under`.

    Parameters
    ----------
    name : str
        The name of the parameter.
    complaint : str
        The rest of the message, such as "must be positive; got -1".
    """

    def __init__(self, name: str, complaint: str) -> None:
        super().__init__(name, complaint)
        self.name = name
        self.complaint = complaint

    def __str__(self) -> str:
        return f"{self.name} {self.complaint}"

    def under(self, path: str) -> "ParameterError":
        return ParameterError(f"{path}.{self.name}" if path else self.name, self.complaint)


class CompositionError(InputError):
    """The parts of an algorithm do not fit each other, or do not fit the problem."""


class EvaluationError(ParetoloomError, RuntimeError):
    """A problem or a component gave an answer that the run cannot use."""


class RunWarning(UserWarning):
    """A warning about a run that its user should see, such as failed evaluations."""
