"""Transforms, which give the objectives that ranking sees in place of the problem's own."""

import lazy_loader as _lazy

__getattr__, __dir__, __all__ = _lazy.attach_stub(__name__, __file__)
