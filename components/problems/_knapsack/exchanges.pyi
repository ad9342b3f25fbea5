from typing import final

@final
class ExchangeFinder: ...
