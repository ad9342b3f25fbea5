"""Stands in for a slow simulator of a heat sink. Like a real one, it may crash or hang.

It reads one JSON object of variables, and prints one JSON object of values. The formulas are rough.
"""

import json
import math
import os
import random
import sys
import time

# Conductivity in W/(m K), and density in g/mm³.
MATERIALS = {"aluminium": (205, 2.7e-3), "copper": (390, 8.9e-3), "graphite": (150, 1.8e-3)}
# Heat transfer and drag, relative to a plate.
SHAPES = {"plate": (1.0, 1.0), "wavy": (1.25, 1.7), "pin": (1.45, 2.6)}
WIDTH, POWER, AIR, MAX_PRESSURE, MIN_GAP = 80, 90, 25, 60, 1.5


def values(design):
    conductivity, density = MATERIALS[design["material"]]
    transfer, drag = SHAPES[design["shape"]]
    fins, thickness, height = design["fins"], design["thickness"], design["height"]
    length, base, speed = design["length"], design["base"], design["air_speed"]
    gap = (WIDTH - fins * thickness) / (fins - 1)
    if gap < 0.3:
        raise ValueError(f"meshing failed: the gap between fins is {gap:.2f} mm")
    film = 3.9 * transfer * math.sqrt(1000 * speed / length) * math.tanh(gap / 2)
    slenderness = height * math.sqrt(2 * film / (1000 * conductivity * thickness))
    area = 2e-6 * fins * height * length * math.tanh(slenderness) / slenderness
    resistance = 1 / (film * area) + 120 / (conductivity * base)
    pressure = 0.6 * drag * speed**2 * (1 + 0.04 * length / gap) * (1 + thickness / gap)
    return {
        "temperature": AIR + POWER * resistance,
        "mass": density * length * (WIDTH * base + fins * thickness * height),
        "pressure_excess": pressure - MAX_PRESSURE,
        "gap_shortfall": MIN_GAP - gap,
        "pressure": pressure,
    }


if __name__ == "__main__":
    line = sys.stdin.readline()
    chance = random.Random(line)
    print("meshing and solving", flush=True)
    time.sleep(chance.uniform(0.02, 0.2) * float(os.environ.get("SLOWNESS", 1)))
    trouble = chance.random()
    if trouble < 0.04:
        sys.exit("the solver diverged")
    if trouble < 0.06:
        print("waiting for a licence", file=sys.stderr, flush=True)
        time.sleep(3600)
    print(json.dumps(values(json.loads(line))))
