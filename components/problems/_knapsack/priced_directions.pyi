from typing import final

@final
class PricedDirections: ...
