#!/usr/bin/env python3
"""Write the benchmark's CSV tables for one road network of $WHERETO_SHARED/data/roads.

usage: make_workload.py bremen|ny|florida FOLDER [SEED]
Bremen has real one-way streets and travel times. New York and Florida are real road
topologies, two-way, whose source has no weights: theirs are drawn from a log-normal.
"""
import lzma
import os
import random
import sys
from pathlib import Path

ROADS = Path(os.environ["WHERETO_SHARED"], "data", "roads")


def roads(name):
    if name == "bremen":
        return [line.split()[1:] for line in (ROADS / "bremen_time.gr").read_text().splitlines()]
    rng = random.Random(name)
    lines = lzma.open(ROADS / {"ny": "NY.gr.xz", "florida": "FLA.gr.xz"}[name], "rt").read().splitlines()[1:]
    return [(*line.split(), 1 + int(rng.lognormvariate(3, 0.9))) for line in lines]


def mainland(links):
    """The places that can both reach and be reached from the first link's start."""
    def reach(pairs):
        onward = {}
        for tail, head in pairs:
            onward.setdefault(tail, []).append(head)
        seen, stack = {links[0][0]}, [links[0][0]]
        while stack:
            fresh = set(onward.get(stack.pop(), [])) - seen
            seen |= fresh
            stack += fresh
        return seen

    return sorted(reach((u, v) for u, v, _ in links) & reach((v, u) for u, v, _ in links))


def main(name, folder, seed="1"):
    rng, links = random.Random(seed), roads(name)
    homes = mainland(links) if name == "bremen" else [link[0] for link in links]
    Path(folder).mkdir(parents=True, exist_ok=True)

    def place():
        return rng.choice(links)[0]

    def write(table, header, rows):
        Path(folder, f"{table}.csv").write_text(header + "\n" + "".join(",".join(map(str, r)) + "\n" for r in rows))

    write("network", "from,to,cost", links)
    write("travellers", "name,place,free_legs", [(f"v{i}", rng.choice(homes), 1 + i % 3) for i in range(6)])
    bases = [rng.choice(homes) for _ in range(150)]
    write("teams", "name,place", [(f"t{i}", rng.choice(bases)) for i in range(200)])
    write("posts", "name,place", [(f"x{i}", place()) for i in range(2000)])
    write("stores", "name,place,stock,price", [(f"s{i}", place(), rng.randint(1, 200), rng.randint(100, 1000)) for i in range(5000)])
    quantities = [rng.randint(1, 2000) for _ in range(1000)]
    write("orders", "name,place,quantity,budget", [(f"o{i}", place(), r, r * rng.randint(50, 700)) for i, r in enumerate(quantities)])
    write("people", "name,place", [(f"h{i}", rng.choice(homes)) for i in range(2000)])
    write("offices", "name,provider,place", [(f"p{p}-{i}", f"p{p}", place()) for p in range(50) for i in range(4 if name == "bremen" else 20 * (p + 1))])


if __name__ == "__main__":
    main(*sys.argv[1:])
