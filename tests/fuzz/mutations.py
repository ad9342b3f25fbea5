"""Ways to damage a file. Each takes its bytes and a `random.Random`, and returns new bytes.

Where a format has checksums, some keep them right, so that the code behind the check is reached.
"""

import io
import json
import re
import struct
import zipfile
import zlib

import numpy as np
import yaml

from paretoloom._files import records, result_index

LONGEST = 200_000
NUMBERS = [
    *["0", "-0", "-1", "1", "2", "0.5", "1,5", "1.234", "1,234.5", "010", "0x1F", "1_000", "1:30"],
    *["1e15", "1e16", "1e308", "1e999", "1e-999", "1.5D+03", "nan", "inf", "-inf", ".inf", ".nan"],
    *["255", "65536", "1048576", str(2**31), str(2**63), "9" * 30, "9" * 400, "9" * 5000],
    *["٣", "²", "１", "−1"],
]
WORDS = [
    *",;|:=#\"'[]{}()<>&*!%?-+./\\ \t\n\r\0\x0b\x0c\x1a\x1c\x85\u00a0\u2028\ufeff\ufffdéß",
    *["total", "capacity", "name", "run", "problem", "status", "failed", "#N/A", "#DIV/0!"],
    *["sep=;", "(mm)", "[kg]", "2024-02-30", "2024-02-03", "\\ud800", "", "\n\n", "\r\n"],
    *["true", "null", "~", "NO", "${x}", "${", "???", "*a", "&a ", "<<:", "[]", "{}"],
    *["- ", "? ", ": ", "---\n", "!!set ", "!!int ", "!!binary "],
]
VALUES = [
    *[None, True, -1, 0, 1, 7, 0.5, 2**31, 10**12, 10**30, 10**400, float("nan"), float("inf")],
    *["", "x", "O", "<U9", "<f4", [], [[]], [None], [-1], [1, 2], ["x"], {}, {"x": 1}],
]
_TOKEN = re.compile(r"[0-9.]+|\w+|.", re.DOTALL)


def binary(data, rng):
    data = bytearray(data)
    for _ in range(rng.choice([1, 1, 2, 5, 20])):
        at, size = rng.randrange(len(data) + 1), rng.choice([1, 2, 4, 8, 64, 512])
        piece = data[at : at + size]
        match rng.choices(range(7), [8, 3, 3, 3, 2, 1, 1])[0]:
            case 0:
                data[at : at + 1] = [byte ^ 1 << rng.randrange(8) for byte in piece[:1]]
            case 1:
                data[at : at + size] = bytes(len(piece))
            case 2:
                data[at : at + size] = b"\xff" * len(piece)
            case 3:
                data[at : at + size] = rng.randbytes(len(piece))
            case 4:
                to = rng.randrange(len(data) + 1)
                data[to : to + len(piece)] = piece
            case 5:
                del data[at : at + size]
            case 6:
                del data[at:]
    return bytes(data)


def text(data, rng):
    content = data.decode()
    for _ in range(rng.choice([1, 1, 2, 3, 6])):
        by_line = rng.random() < 0.25
        parts = content.splitlines(keepends=True) if by_line else _TOKEN.findall(content)
        content = "".join(_edited(parts or [""], rng))[:LONGEST]
    encoding = rng.choices(["utf-8", "utf-16", "utf-16-be", "cp1252"], [30, 1, 1, 1])[0]
    data = content.encode(encoding, "replace")
    return binary(data, rng) if rng.random() < 0.1 else data


def _edited(parts, rng):
    at, other = rng.randrange(len(parts)), rng.randrange(len(parts))
    numbers = [i for i, part in enumerate(parts) if part[:1].isdigit()] or [at]
    match rng.choices(range(8), [30, 15, 20, 15, 10, 10, 4, 1])[0]:
        case 0:
            parts[rng.choice(numbers)] = rng.choice(NUMBERS)
        case 1:
            parts[at] = rng.choice(WORDS + NUMBERS)
        case 2:
            parts.insert(at, rng.choice(WORDS))
        case 3:
            del parts[at : at + rng.choice([1, 1, 2, 5])]
        case 4:
            parts[at] = parts[other]
        case 5:
            parts.insert(at, parts[other])
        case 6:
            del parts[at:]
        case 7:  # shows deep recursion, and time that grows with the square of the size
            piece = rng.choice([rng.choice(WORDS), "".join(parts[at : at + rng.randint(1, 3)])])
            parts.insert(at, piece * (rng.choice([2_000, 60_000]) // max(len(piece), 1)))
    return parts


def archive(data, rng):
    """Damages the text of one member."""
    members = unpacked(data)
    read = [name for name in members if re.search("sheet|content|Strings|workbook|styles", name)]
    name = rng.choice(read + [name for name in read if re.search("sheet|content", name)] * 5)
    members[name] = text(members[name], rng)
    return packed(members)


def unpacked(data):
    with zipfile.ZipFile(io.BytesIO(data)) as source:
        return {name: source.read(name) for name in source.namelist()}


def packed(members):
    """Without dates, so that the bytes are the same on every day."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as target:
        for name, content in members.items():
            if not name.startswith("docProps"):
                target.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return data.getvalue()


def tree(value, rng):
    """A copy of nested lists, mappings and arrays with one change."""
    if isinstance(value, np.ndarray) and rng.random() < 0.8:
        return _array(value, rng)
    if not isinstance(value, dict | list) or not value or rng.random() < 0.1:
        return rng.choice(VALUES)
    value = value.copy()
    key = rng.choice(list(value) if isinstance(value, dict) else range(len(value)))
    if (chance := rng.random()) < 0.1:
        del value[key]
    elif chance < 0.15 and isinstance(value, list):
        value.append(value[key])
    else:
        value[key] = tree(value[key], rng)
    return value


def _array(values, rng):
    extreme = rng.choice([-1, 100, 2**31 - 1, np.nan, np.inf])
    with np.errstate(invalid="ignore"):
        filled = np.full(values.shape, extreme).astype(values.dtype)
        retyped = values.astype(rng.choice(["u1", "i1", "i4", "i8", "f8"]))
    shapes = [values[:0], values[1:], values[..., 1:], values.T, values.ravel(), values[None]]
    return rng.choice([*shapes, filled, filled, retyped, retyped])


def yaml_tree(data, rng):
    return yaml.safe_dump(tree(yaml.safe_load(data), rng), sort_keys=False).encode()


def record(data, rng):
    """Changes what one record holds."""
    while not isinstance(changed := tree(records_in(data), rng), list):
        pass
    return record_file(entry for entry in changed if isinstance(entry, dict))


def records_in(data):
    found, at = [], len(records._OPENING)
    while at < len(data):
        sizes, at = struct.unpack_from("<QQ", data, at), at + 24
        body, at = memoryview(data)[at : at + sum(sizes)], at + sum(sizes)
        found.append(records._unpacked(body[: sizes[0]], body[sizes[0] :]))
    return found


def record_file(entries):
    return b"".join([records._OPENING, *map(records._packed, entries)])


def index(data, rng):
    """Changes what the index of a result says."""
    return with_index(data, lambda listed: tree(listed, rng))


def with_index(data, change):
    ending = result_index._ENDING
    size, _, mark = ending.unpack(data[-ending.size :])
    netcdf, listed = data[: -ending.size - size], data[-ending.size - size : -ending.size]
    listed = json.dumps(change(json.loads(listed))).encode()
    return netcdf + listed + ending.pack(len(listed), zlib.crc32(netcdf + listed), mark)
