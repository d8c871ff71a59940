"""Partners of one cube for consecutive distances, each as near as can be to the one before."""

from itertools import pairwise
from operator import ne
from random import Random

import numpy as np

from sudint_sat.model.board import Board, Square
from sudint_sat.search.local.markov import Walker

SWITCHES = 20_000
OVERSHOOT = 8
"""Cubes that pass the last distance by so many cells are kept, as a switch may lead back."""


def nearby_partners(board: Board, cube: Square, distances: range, rng: Random) -> dict[int, Square]:
    """By distance, for those that random switches come by."""
    walker, met = Walker(board, rng), {0: [cube]}
    for _ in range(SWITCHES):
        moved = list(rng.choice(met[rng.choice(list(met))]))
        if walker.move(moved) and (d := sum(map(ne, cube, moved))) <= distances.stop + OVERSHOOT:
            met.setdefault(d, []).append(moved)
    found = [d for d in distances if d in met]
    return dict(zip(found, _shortest_path([met[d] for d in found])))


def _shortest_path(choices: list[list[Square]]) -> list[Square]:
    """One cube from each list, so that as few cells as possible change from each to the next."""
    if not choices:
        return []
    arrays = [np.array(cubes, np.uint8) for cubes in choices]
    paths, lengths = [[cube] for cube in choices[0]], np.zeros(len(choices[0]), int)
    for cubes, (before, after) in zip(choices[1:], pairwise(arrays)):
        through = np.array([lengths + (before != cube).sum(axis=1) for cube in after])
        paths = [[*paths[best], cube] for best, cube in zip(through.argmin(axis=1), cubes)]
        lengths = through.min(axis=1)
    return paths[int(lengths.argmin())]
