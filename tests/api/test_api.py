import inspect
import multiprocessing

import numpy as np
import pytest
from support import FIXTURES, not_on_windows

import sudint_sat
from sudint_sat import InputError, InvalidError, check, query, spectrum

RELEASED = {
    "query": "board t squares common grid engine timeout seed",
    "spectrum": "board squares common grid engine timeout seed",
    "check": "paths",
    "Answer": "board reason t verdict method squares",
    "Spectrum": "board reason feasible infeasible unknown",
    "Claim": "board squares common grid feasible infeasible note",
}


@pytest.mark.parametrize("name", RELEASED)
def test_released_names_stay(name):
    assert name in sudint_sat.__all__
    assert (
        set(RELEASED[name].split())
        <= inspect.signature(getattr(sudint_sat, name)).parameters.keys()
    )


def test_what_is_saved_checks(tmp_path):
    query((np.int64(2), 5), np.int64(7)).save(tmp_path / "new" / "a.json")
    spectrum("latin:3", squares=3, common=True).save(str(tmp_path / "b.json.xz"))
    b, a = check(tmp_path)
    assert (a.board, a.feasible, a.infeasible) == ("2x5", [7], [])
    assert (b.squares, b.common, b.feasible) == (3, True, [0, 1, 3, 9])


def test_every_released_format_still_opens():
    claims = check(FIXTURES)
    assert len(claims) == 15
    assert sum(len(claim.feasible) + len(claim.infeasible) for claim in claims) == 221


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda: query((3, 3), 1.5), InputError),
        (lambda: query(3, 3), InputError),
        (lambda: query((3, "3"), 3), InputError),
        (lambda: query("latin:2", 0, grid=[[1, 2], [1, 2]]), InvalidError),
        (lambda: query("3x3", 76, engine="walk").save("nothing.json"), InputError),
        (lambda: check(), InputError),
        (lambda: check(__file__), InvalidError),
    ],
)
def test_errors(call, error):
    with pytest.raises(error):
        call()


def searched(t):
    return query((2, 3), t, engine="sat").verdict


@not_on_windows("it cannot fork")
def test_a_search_inside_a_users_own_pool():
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.map(searched, [20, 31]) == ["feasible", "infeasible"]


def test_no_file_is_written_that_the_checker_would_refuse(tmp_path, monkeypatch):
    answer = query((2, 3), 20)
    monkeypatch.setattr("sudint_sat.checker.MAX_BYTES", 100)
    with pytest.raises(InputError, match="past the checker's limit"):
        answer.save(tmp_path / "c.json")
    assert not list(tmp_path.iterdir())
