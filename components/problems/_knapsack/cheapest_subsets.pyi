from typing import final

@final
class CheapestSubsets: ...
