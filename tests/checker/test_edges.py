"""The checker follows the format's page to its edges. formal/ asks the same of the verified one."""

import lzma

import pytest
from checker_cases import python_accepts
from edge_cases import EDGES, JUST_PAST_A_LIMIT

from sudint_sat.checker import Rejected, check_certificate, read_certificates

STREAM = lzma.compress(b"[]", preset=0)


@pytest.mark.parametrize("name", EDGES)
def test_an_edge_of_the_format(name):
    certificate, accepted = EDGES[name]
    assert python_accepts(certificate) == accepted


@pytest.mark.parametrize("rule", JUST_PAST_A_LIMIT)
def test_work_just_past_a_limit_is_not_begun(rule):
    with pytest.raises(Rejected, match=r"past the limit|too large|a shape has 1 to 21"):
        check_certificate(JUST_PAST_A_LIMIT[rule])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32"])
@pytest.mark.parametrize("pack", [bytes, lzma.compress])
def test_every_value_of_a_file_is_read(tmp_path, encoding, pack):
    path = tmp_path / "values.json"
    path.write_bytes(pack(' {"a": 1}{"b": 2}\n[3]\n'.encode(encoding)))
    assert list(read_certificates(str(path))) == [{"a": 1}, {"b": 2}, [3]]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        *((f"[]{space}[]".encode(), "not JSON") for space in "\f\v\xa0"),
        *((STREAM + more, "one whole xz stream") for more in (STREAM, bytes(4), b"\n")),
    ],
    ids=["form feed", "vertical tab", "no-break space", "two streams", "padding", "a new line"],
)
def test_nothing_else_may_stand_in_a_file(tmp_path, content, cause):
    path = tmp_path / "bad.json"
    path.write_bytes(content)
    with pytest.raises(Rejected, match=cause):
        list(read_certificates(str(path)))
