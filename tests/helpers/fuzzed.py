"""The mutants of the fuzz test, which both checkers face."""

import json
from random import Random

from checker_cases import PAIR, RAT, fixture, proved
from mutating import damage
from support import LONG

SMALL = "direct empty three-squares cube two-orders grid-witness grid-enumeration"
SMALL += " growth growth-cages shapes count count-boxes two-orders-boxes"
SMALL += " diagonals direct-diagonals empty-diagonals growth-diagonals boxes-and-cages pigeonhole"
SMALL += " support support-grid support-common support-cube window window-too-small"
SMALL += " constrained constrained-given constrained-two-orders list list-given list-grid"
SEEDS = [PAIR, proved(RAT), *map(fixture, SMALL.split())]
MUTANTS = 25_000 if LONG else 500
RANDOM_SEEDS = range(8)


def mutants(seed):
    """So many changed certificates, as JSON text."""
    rng, made = Random(seed), 0
    texts = [json.dumps(each) for each in SEEDS]
    while made < MUTANTS:
        mutant = json.loads(text := rng.choice(texts))
        for _ in range(rng.choice([1, 1, 2, 3])):
            damage(mutant, rng)
        if (changed := json.dumps(mutant)) != text:
            made += 1
            yield changed
