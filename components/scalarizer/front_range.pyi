from typing import final

@final
class FrontRange: ...
