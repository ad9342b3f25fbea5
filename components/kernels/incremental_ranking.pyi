from typing import final

@final
class IncrementalRanker: ...
