from paretoloom.components.arrays import AnyArray, Floats

class LogRows:
    count: int
    def attach(
        self,
        x: AnyArray,
        f: Floats,
        g: Floats,
        violation: Floats,
        seconds: Floats,
        causes: AnyArray,
    ) -> None: ...
    def allow(self, room: int) -> None: ...

def violations(g: Floats) -> Floats: ...
