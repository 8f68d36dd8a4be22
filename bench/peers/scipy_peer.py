#!/usr/bin/env python3
"""The four questions as a SciPy user would answer them, on the tables of generators/make_workload.py.

usage: scipy_peer.py meet|spread|source|cover FOLDER [--directed]
Prints the optimal values (no itineraries or plans) as JSON, and load and solve seconds on stderr.
"""
import csv
import json
import sys
import time

import numpy as np
import scipy.sparse as sparse
from scipy.sparse.csgraph import dijkstra, maximum_bipartite_matching

question, folder, directed = sys.argv[1], sys.argv[2], "--directed" in sys.argv


def read_network():
    tail, head, cost = np.loadtxt(f"{folder}/network.csv", delimiter=",", skiprows=1, dtype=np.int64, ndmin=2).T
    if not directed:
        tail, head, cost = np.r_[tail, head], np.r_[head, tail], np.r_[cost, cost]
    n = max(tail.max(), head.max()) + 1
    order = np.lexsort((cost, tail * n + head))
    cheapest = order[np.r_[True, np.diff((tail * n + head)[order]) != 0]]
    return sparse.csr_matrix((cost[cheapest].astype(float), (tail[cheapest], head[cheapest])), shape=(n, n))


def table(name):
    with open(f"{folder}/{name}.csv") as file:
        return list(csv.DictReader(file))


def column(rows, name):
    return np.array([int(row[name]) for row in rows])


def finite(x):
    return int(x) if np.isfinite(x) else None


def meet(forward):
    n, travellers = forward.shape[0], table("travellers")
    homes, vouchers = column(travellers, "place"), column(travellers, "free_legs")

    def costs(graph, home, k):
        g, layers = graph.tocoo(), range(k + 1)
        tail = np.concatenate([g.row + i * n for i in layers] + [g.row + i * n for i in layers[:-1]])
        head = np.concatenate([g.col + i * n for i in layers] + [g.col + i * n for i in layers[1:]])
        cost = np.concatenate([g.data] * (k + 1) + [0 * g.data] * k)
        layered = sparse.csr_matrix((cost, (tail, head)), shape=((k + 1) * n,) * 2)
        return np.minimum.accumulate(dijkstra(layered, indices=home).reshape(k + 1, n))

    total = np.zeros(n)
    for home, k in zip(homes, vouchers):
        there = costs(forward, home, k)
        back = costs(forward.T, home, k) if directed else there
        total += (there + back[::-1]).min(axis=0)
    total[homes] = np.inf
    return {"place": str(total.argmin()) if finite(total.min()) is not None else None, "cost": finite(total.min())}


def spread(forward):
    starts, team_start = np.unique(column(table("teams"), "place"), return_inverse=True)
    posts = column(table("posts"), "place")
    times = np.array([dijkstra(forward, indices=start)[posts] for start in starts])[team_start]
    limits = np.unique(times[np.isfinite(times)])
    low, high = 0, len(limits)
    while low < high:
        middle = (low + high) // 2
        if (maximum_bipartite_matching(sparse.csr_matrix(times <= limits[middle]), perm_type="column") >= 0).all():
            high = middle
        else:
            low = middle + 1
    return {"time": int(limits[low]) if low < len(limits) else None}


def source(forward):
    backward, stores = forward.T.tocsr(), sorted(table("stores"), key=lambda store: int(store["price"]))
    at, stock, price = (column(stores, name) for name in ("place", "stock", "price"))

    def affordable(reached, quantity, budget):
        held = np.minimum(np.cumsum(stock * reached), quantity)
        return held[-1] == quantity and np.diff(held, prepend=0) @ price <= budget

    def fastest(order):
        quantity, budget = int(order["quantity"]), int(order["budget"])
        if not affordable(True, quantity, budget):
            return None
        times = dijkstra(backward, indices=int(order["place"]))[at]
        limits = np.unique(times[np.isfinite(times)])
        low, high = 0, len(limits)
        while low < high:
            middle = (low + high) // 2
            if affordable(times <= limits[middle], quantity, budget):
                high = middle
            else:
                low = middle + 1
        return int(limits[low]) if low < len(limits) else None

    return {"times": [fastest(order) for order in table("orders")]}


def cover(forward):
    backward, people, offices = forward.T.tocsr(), column(table("people"), "place"), {}
    for office in table("offices"):
        offices.setdefault(office["provider"], []).append(int(office["place"]))

    def nearest(sites):
        if not directed:
            return dijkstra(forward, indices=sites, min_only=True)[people]
        return np.maximum(dijkstra(backward, indices=sites), dijkstra(forward, indices=sites))[:, people].min(axis=0)

    return {"worst": {provider: finite(nearest(sites).max()) for provider, sites in offices.items()}}


started = time.perf_counter()
network = read_network()
loaded = time.perf_counter()
print(json.dumps({"meet": meet, "spread": spread, "source": source, "cover": cover}[question](network)))
print(f"load {loaded - started:.3f} solve {time.perf_counter() - loaded:.3f}", file=sys.stderr)
