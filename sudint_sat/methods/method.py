"""A method as data: what it serves, what it uses, and what runs."""

from enum import Flag, auto
from importlib import import_module
from typing import NamedTuple

from sudint_sat.methods.run import Run
from sudint_sat.model.board import MAX_CELLS
from sudint_sat.model.features import Feature
from sudint_sat.model.problem import Problem


class Means(Flag):
    """What a method uses. An engine runs the methods whose means it allows."""

    COUNTING = auto()
    """A short argument, which the checker repeats."""
    CONSTRUCTION = auto()
    """The constructions, and refutations that are known in advance, such as the stored proofs."""
    LISTING = auto()
    """An exhaustive search with no solver, whose outcome is not known in advance."""
    SOLVER = auto()
    """The engine's solver for squares, and CaDiCaL for proofs."""
    SAT_SOLVER = auto()
    """A SAT solver for squares, whichever solver the engine has."""
    WALK = auto()
    """The Markov chain, from a square that the engine's solver finds."""


class Method(NamedTuple):
    name: str
    module: str
    """The home of what runs, which is `by_` and the name. It is loaded when its turn comes."""
    uses: Means
    supports: Feature
    """A question may have any of these, and those of `only_for`, but no other feature."""
    only_for: Feature = Feature.NONE
    """If there are any, a question must have one of them."""
    max_cells: int = MAX_CELLS
    repeats: bool = False
    """Whether it runs again in each later round, with more effort."""

    @property
    def needs_solver(self) -> bool:
        return self.uses not in Means.COUNTING | Means.CONSTRUCTION | Means.LISTING

    def serves(self, problem: Problem) -> bool:
        features = problem.features
        is_in_family = not self.only_for or bool(features & self.only_for)
        is_supported = features in self.supports | self.only_for
        return is_in_family and is_supported and problem.board.size <= self.max_cells

    def __call__(self, run: Run) -> None:
        function = "by_" + self.name.lower().replace(" ", "_")
        getattr(import_module(f"sudint_sat.{self.module}"), function)(run)
