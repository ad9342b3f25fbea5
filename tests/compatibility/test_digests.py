"""Each seed gives the result that is pinned in digests.txt."""

import pytest

from compatibility import cases, pins

LINES = pins.read("digests.txt")


@pytest.mark.filterwarnings("ignore::paretoloom.RunWarning")
@pytest.mark.parametrize("line", LINES, ids=[",".join(line.split()[1:]) for line in LINES])
def test_result(line, request):
    pinned, case = line.split(maxsplit=1)
    found = cases.digest(cases.run(case))
    if request.config.getoption("--repin"):
        assert not hasattr(request.config, "workerinput"), "--repin does not work with -n"
        pins.rewrite("digests.txt", line, f"{found} {case}")
        pytest.skip("pinned anew" if found != pinned else "pinned as before")
    assert found == pinned, "the result has changed; if it should, see the top of digests.txt"
