"""Serves a real function on 16 sensors, computed in float32 as a numeric model would.

Sensors near each other are similar. A set costs the similarity that it cuts.

    cuttree build --oracle 'python3 examples/float32.py' --size 16
"""
import math
import struct
import sys

PLACES = [(i // 4 + math.sin(i) / 3, i % 4 + math.cos(3 * i) / 3) for i in range(16)]


def float32(value: float) -> float:
    return float(struct.unpack("f", struct.pack("f", value))[0])


def cut(chosen: set[int]) -> float:
    total = 0.0
    for u in sorted(chosen):
        for v in range(len(PLACES)):
            if v not in chosen:
                total = float32(total + math.exp(-math.dist(PLACES[u], PLACES[v]) ** 2))
    return total


for line in sys.stdin:
    print(cut({int(word) for word in line.split()}), flush=True)
