"""Gives damaged files to the readers. Each must end in a result or in an error that names it."""

import argparse
import random
import shutil
import sys
import tempfile
import warnings
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from fuzz.readers import READERS
from fuzz.running import fuzz

parser = argparse.ArgumentParser("python tests/fuzz", description=__doc__)
parser.add_argument("seconds", type=float, help="for each reader")
parser.add_argument("readers", nargs="*", help=f"by default all: {', '.join(READERS)}")
parser.add_argument("--seed", type=int, default=random.randrange(10**6), help="to repeat a run")
options = parser.parse_args()
if unknown := set(options.readers) - set(READERS):
    parser.error(f"there is no reader {min(unknown)}; choose from {', '.join(READERS)}")

warnings.simplefilter("ignore")
folder, has_faults = Path(tempfile.mkdtemp(prefix="fuzz-")).resolve(), False
print(f"seed {options.seed}")
for name in options.readers or READERS:
    (scratch := folder / name / "sound").mkdir(parents=True)
    tally = fuzz(READERS[name](scratch), folder / name, seed=options.seed, seconds=options.seconds)
    print(f"{name}: {tally}", flush=True)
    has_faults |= bool(tally.faults)
if not has_faults:
    shutil.rmtree(folder)
sys.exit(has_faults)
