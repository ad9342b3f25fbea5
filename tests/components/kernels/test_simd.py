"""Every build of every vector kernel gives the same bits.

The instruction set is chosen on import, so each gets a process, which runs this file as a script.
"""

import hashlib
import json
import os
import platform
import re
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest

import paretoloom as loom
from paretoloom import components
from paretoloom.components.kernels.simd import INSTRUCTION_SETS, instruction_set

SIMILAR = "archive=unbounded mating=similarity mating.space=decision"
MANY = "population=300 evaluations=3000"
FEW = "population=20 evaluations=160"
SOME = "population=45 evaluations=2000"
# Each run, as typed on the command line, and the kernels that it is there for.
RUNS = {
    **{
        f"knapsack {algorithm} {MANY} problem.n_objectives={m} {SIMILAR}": kernels
        for algorithm, m, kernels in [
            ("nsga2", 2, "argsort hamming match_leaf drop_until_feasible recount"),
            ("nsga2", 3, "rank_block"),
            ("nsga2", 10, "rank_block"),
            ("nsga2", 19, "rank_block"),
            ("moead", 2, "tchebycheff_by_weight"),
            ("moead", 3, "tchebycheff_by_weight"),
            ("moead", 10, "maxima_avx2"),
            ("moead", 19, "tchebycheff_by_weight"),
        ]
    },
    f"knapsack mogls {SOME}": "count_no_worse shortlist weighted_maxima",
    f"knapsack mogls {SOME} scalarizer=weighted_sum": "weighted_sums",
    f"knapsack spea {SOME}": "spread_strength",
    f"knapsack nsga2 {SOME} repair=none": "update_stale_sums",
    f"knapsack knapsack_memetic {SOME} problem.n_items=60": "list_entering sums_by_weight",
    f"knapsack moead {SOME} repair=marginal": "cheapest without_each",
    "dtlz2 ehvi evaluations=36": "expected_volumes matern_factor matern_gradient matern_predict "
    "matern_solve",
    f"flowshop nsga2 {SOME}": "shop_lanes",
    f"flowshop moead {SOME}": "shop_one",
    f"zdt4 nsga2 {SOME}": "cross_reals draw_powers rastrigin within",
    f"dtlz6 moead_de {SOME}": "add_difference sum_of_powers",
    f"dtlz2 moead {SOME} scalarizer.normalise=front": "find_rival",
    f"dtlz2 moead {SOME} scalarizer=pbi": "pbi_by_weight",
    f"f12 rm_meda {SOME}": "apply_covariance draw_normals squared_residual",
    f"f1 mo_cma {SOME}": "apply_factor stretch_factor",
    f"wfg1 nsga3 {SOME}": "block_nearest wfg_raise",
    f"wfg4 rvea {SOME}": "block_nearest wfg_multimodal",
    f"wfg7 spea2 {SOME}": "add_strength column_distances gather_smallest",
    f"wfg8 ibea {SOME}": "add_pressure argmax",
    f"wfg9 age_moea2 {SOME}": "column_norms",
    f"wfg2 r_nsga2 {SOME} survival.points=[1,1,1]": "argsort",
    "dtlz2 sms_emoa population=1100 evaluations=1130 problem.n_objectives=5": "list_minimal",
    f"dtlz2 hype {FEW} survival.resample=true": "credit_candidates draw_dominators",
    **{
        f"dtlz2 {algorithm} {FEW} problem.n_objectives={m}": kernels
        for algorithm, m, kernels in [
            ("sms_emoa", 2, "compare_all least step_areas"),
            ("sms_emoa", 3, "measure_surrounded shares_kept surround"),
            ("sms_emoa", 7, "add_few add_uncovered enter_order surround_ordered"),
            ("sms_emoa", 10, "add_uncovered"),
            ("hype", 2, "find_dominators share_out"),
            ("hype", 3, "measure_share transpose_sets"),
            ("hype", 7, "find_dominators"),
            ("hype", 10, "find_dominators"),
        ]
    },
}
NEEDED_FLAGS = {
    "portable": set(),
    "avx2": {"avx2", "bmi2"},
    "avx512": {"avx2", "bmi2", "avx512bw", "avx512dq", "avx512vl"},
}


def digest(run):
    problem, algorithm, *overrides = run.split()
    result = loom.optimize(problem, algorithm, overrides=overrides)
    tables = [result[name].values.tobytes() for name in ("f", "x", "archive_f") if name in result]
    return hashlib.sha256(b"".join(tables)).hexdigest()


@cache
def capped_at(cap):
    environment = os.environ | {"PARETOLOOM_SIMD": cap}
    if cap == "portable":  # the C library, too, shall pass over its fused multiply-add builds
        environment["GLIBC_TUNABLES"] = "glibc.cpu.hwcaps=-FMA,-AVX2"
    return json.loads(subprocess.check_output([sys.executable, "-P", __file__], env=environment))


def processor_flags():
    if platform.machine() != "x86_64":
        return set()
    if not Path("/proc/cpuinfo").exists():
        pytest.skip("the processor's instruction sets are unknown without /proc/cpuinfo")
    return set(re.search(r"^flags\s*:(.*)", Path("/proc/cpuinfo").read_text(), re.M)[1].split())


@pytest.mark.parametrize("cap", INSTRUCTION_SETS[1:])
def test_each_instruction_set_gives_the_bits_of_the_portable_build(cap):
    if not NEEDED_FLAGS[cap] <= processor_flags():
        pytest.skip(f"this processor lacks {cap}")
    portable, vector = capped_at("portable"), capped_at(cap)
    assert (portable["used"], vector["used"]) == ("portable", cap)
    assert len(set(portable["digests"].values())) == len(RUNS)
    assert vector["digests"] == portable["digests"]


def test_the_widest_instruction_set_is_the_default():
    flags = processor_flags()
    cap = os.environ.get("PARETOLOOM_SIMD")
    allowed = INSTRUCTION_SETS[: INSTRUCTION_SETS.index(cap) + 1] if cap else INSTRUCTION_SETS
    assert instruction_set() == [name for name in allowed if NEEDED_FLAGS[name] <= flags][-1]


def test_the_table_of_runs_names_every_kernel_with_several_builds():
    """A reminder to add a run with a new kernel. It cannot tell that the run reaches it."""
    headers = "".join(path.read_text() for path in Path(components.__file__).parent.rglob("*.h"))
    starts = r"LOOM_\w*KERNEL\(\w+, |LOOM_BY_WEIGHT\(|LOOM_TARGET_AVX\w+ static \w+ "
    definition = rf"^(?:{starts})loom_(\w+)"
    assert set(re.findall(definition, headers, re.M)) == set(" ".join(RUNS.values()).split())


if __name__ == "__main__":
    print(json.dumps({"used": instruction_set(), "digests": {run: digest(run) for run in RUNS}}))
