from typing import final

@final
class Novelty: ...
