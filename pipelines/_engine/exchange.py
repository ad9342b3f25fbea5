"""The way between an asynchronous loop and the ledger."""

from paretoloom._engine.ledger import Ledger
from paretoloom.components.arrays import AnyArray


class Exchange:
    """Lets a loop send a child whenever a worker is free; see `Loop.exchange`."""

    def __init__(self, ledger: Ledger) -> None:
        self._ledger = ledger
        self._passports: dict[int, object] = {}

    @property
    def under_way(self) -> int:
        return len(self._passports)

    def has_room(self) -> bool:
        return len(self._passports) < self._ledger.width

    def send(self, x: AnyArray, passport: object) -> None:
        self._passports[self._ledger.send(x)] = passport

    def receive(self) -> tuple[AnyArray, object]:
        number, x = self._ledger.receive()
        return x, self._passports.pop(number)
