"""What all components have in common: declared needs, sub-components and per-run copies."""

import gc

from paretoloom.components.core.parameters import REQUIRED, defaults, given
from paretoloom.components.errors import ParameterError


cdef class Component:
    """Base of every slot's contract.

    The constructor checks parameters and nothing else. Each run works on its own copy, made from
    the constructor's arguments, which then sees `bind` and `start` once each. Components passed
    as arguments are copied, checked, bound and started with their owner, before it.

    Each parameter can be read as an attribute.
    """

    encodings = None  # the encodings that it works on; None for all
    needs = frozenset()  # features that another part or the problem must provide
    uses = frozenset()  # features that it heeds when they are there
    provides = frozenset()
    concurrent = True  # whether runs that use it share threads when `threads` is not given

    def __cinit__(self, *arguments, **parameters):
        self.arguments = arguments
        self.parameters = parameters
        self.path = self.choice = ""

    def __init__(self):
        pass

    def __repr__(self):
        if len(self.arguments) > len(defaults(type(self))):  # some have no name
            return _call_text(self, self.arguments, self.parameters, repr)
        return _call_text(self, (), _values(self), repr)

    def __getattr__(self, name):
        if name in defaults(type(self)) or name in self.parameters or name == "normalize":
            values = _values(self)
            key = "normalise" if name == "normalize" and name not in values else name
            if key in values:
                return values[key]
        raise AttributeError(
            f"{type(self).__name__!r} object has no attribute {name!r}", name=name, obj=self
        )

    def __dir__(self):
        return sorted({*object.__dir__(self), *_values(self)})

    def as_given(self):
        """The call that made it. Results and checkpoints store this text, so it cannot change."""
        if type(self).__repr__ is not Component.__repr__:
            return repr(self)
        return _call_text(self, self.arguments, self.parameters, _as_given)

    def __reduce__(self):
        return _rebuild, (type(self), self.arguments, self.parameters, self.path, self.choice)

    @property
    def label(self):
        """How messages name it: as the user would type it, where it came from a config."""
        if self.choice:
            return self.choice
        return f"{self.path}={type(self).__name__}" if self.path else type(self).__name__

    def spawn(self):
        """An unused copy."""
        arguments = [_spawned(value) for value in self.arguments]
        parameters = {name: _spawned(value) for name, value in self.parameters.items()}
        return _rebuild(type(self), arguments, parameters, self.path, self.choice)

    def children(self):
        """Its sub-components: those it was given, and the plain objects that it has adapted."""
        adapters = [part for part in _held(self) if getattr(part, "nested_as", None)]
        for adapter in adapters:
            adapter.nest_in(self)
        # A component with methods in Python is adapted too, and is then the adapter's child.
        listed = {id(part) for adapter in adapters for part in (adapter, *adapter.arguments)}
        passed = (*self.arguments, *self.parameters.values())
        return [v for v in passed if isinstance(v, Component) and id(v) not in listed] + adapters

    def walk(self):
        """All components below it, then itself."""
        return [part for child in self.children() for part in child.walk()] + [self]

    def shared_parameters(self):
        """The values, by name, that parts in other slots may take as their defaults."""
        return {}

    def find_shared(self, name):
        """The first value that it or a component below it shares under that name, or None."""
        for part in self.walk():
            if (value := part.shared_parameters().get(name)) is not None:
                return value
        return None

    def suggested_population(self, problem, evaluations):
        """The population that it wants in place of the problem's convention, or None."""

    def check(self, parts, problem):
        """Raise a `CompositionError` for a clash that `needs` and `encodings` cannot express."""

    def bind(self, state):
        """Allocate buffers, settle defaults and look up other slots in `state.parts`."""

    def start(self, state):
        """Called once the first population is evaluated."""

    def bind_all(self, state):
        for part in self.walk():
            try:
                part.bind(state)
            except ParameterError as error:
                raise error.under(part.path) from None


cdef dict _values(Component part):
    values = defaults(type(part)) | given(type(part), part.arguments, part.parameters)
    return {name: value for name, value in values.items() if value is not REQUIRED}


cdef str _call_text(Component part, tuple arguments, dict parameters, written):
    texts = [written(value) for value in arguments]
    texts += [f"{name}={written(value)}" for name, value in parameters.items()]
    return f"{type(part).__name__}({', '.join(texts)})"


def _as_given(value):
    return value.as_given() if isinstance(value, Component) else repr(value)


cdef list _held(Component owner):
    """The components in its attributes, or in a container there."""
    # Only the garbage collector can list the attributes of any compiled class.
    values = gc.get_referents(owner)
    if type(owner).__dictoffset__:  # asking for a missing `__dict__` takes longer than all the rest
        values += vars(owner).values()
    values += gc.get_referents(*[v for v in values if isinstance(v, (list, tuple, dict))])
    return list({id(v): v for v in values if isinstance(v, Component)}.values())


cdef _spawned(value):
    return value.spawn() if isinstance(value, Component) else value


def _rebuild(kind, arguments, parameters, path, choice):
    component = kind(*arguments, **parameters)
    component.path, component.choice = path, choice
    return component
