"""The API reference: an autodoc directive for each public name."""

import inspect

from _site.public import HANDED_OUT, PAGES, Public


def markdown(page: str) -> str:
    return "\n".join(
        f"## {title}\n\n```{{eval-rst}}\n{''.join(map(_directive, names))}```\n"
        for title, names in PAGES[page]().items()
    )


def _directive(public: Public) -> str:
    module = f".. currentmodule:: {public.module}\n\n"
    if not inspect.isclass(public.target):
        return f"{module}.. autofunction:: {public.name}\n\n"
    kind = "autoexception" if issubclass(public.target, Exception) else "autoclass"
    members = f"   :members: {', '.join(public.methods)}\n" * bool(public.methods)
    signature = "()" * (public.name in HANDED_OUT)
    return f"{module}.. {kind}:: {public.name}{signature}\n{members}\n"
