from typing import Self, final

class FileEnd:
    descriptor: int
    size: int
    @property
    def needs_sync(self) -> bool: ...
    def sync_after(self, seconds: float) -> None: ...

@final
class RowWriter:
    def __new__(cls, file: FileEnd, text: bytes, packs_bits: bool, limit: int) -> Self: ...
