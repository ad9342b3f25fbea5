from typing import final

@final
class MutationSites: ...
