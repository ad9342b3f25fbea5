from typing import final

@final
class ResamplingThinner: ...
