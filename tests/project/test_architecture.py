import ast
import re
from functools import cache
from graphlib import CycleError, TopologicalSorter

import pytest
from support import ROOT

PACKAGE = ROOT / "sudint_sat"
LAYERS = [
    {"checker", "model"},
    {"evidence", "reading", "drawing", "workers"},
    {"constructions", "proofs", "search", "verified"},
    {"methods"},
    {"families"},
    {"solve"},
    {"explanations"},
    {"answers"},
    {"basis", "studies"},
    {"api", "report"},
    {"cli"},
    {"__main__"},
]
LEVEL = {name: level for level, names in enumerate(LAYERS) for name in names}


def module_name(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


SOURCES = {module_name(path): path.read_text(encoding="utf-8") for path in PACKAGE.rglob("*.py")}


@cache
def nodes_of(source):
    return list(ast.walk(ast.parse(source)))


def imported_modules(source):
    """The package's own modules that the source imports, also inside functions."""
    for node in nodes_of(source):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0
            submodules = (f"{node.module}.{alias.name}" for alias in node.names)
            names = [name if name in SOURCES else node.module for name in submodules]
        else:
            names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        yield from (name for name in names if name in SOURCES)


def import_order(sources):
    graph = {name: set(imported_modules(source)) for name, source in sources.items()}
    return list(TopologicalSorter(graph).static_order())


def test_imports_run_one_way():
    for name in SOURCES.keys() - {"sudint_sat"}:
        own = name.split(".")[1]
        imported = set(imported_modules(SOURCES[name]))
        for part in {module.split(".")[1] for module in imported} - {own}:
            assert LEVEL[part] < LEVEL[own], f"{name} imports {part}"


def test_no_imports_run_in_a_circle():
    assert len(import_order(SOURCES)) == len(SOURCES)


def test_a_circle_through_a_function_is_seen():
    source = "def late():\n    from sudint_sat.solve import engines"
    with pytest.raises(CycleError):
        import_order(SOURCES | {"sudint_sat.methods.run": source})


def test_only_the_list_of_engines_looks_at_the_engines_name():
    def reads_the_name(source):
        return any(getattr(node, "attr", None) == "engine" for node in nodes_of(source))

    readers = {name for name, source in SOURCES.items() if reads_the_name(source)}
    assert readers == {"sudint_sat.solve.engines", "sudint_sat.cli.questions"}  # for the default


def test_encodings_is_no_package():
    assert list((ROOT / "encodings").glob("*.cnf")) and not list((ROOT / "encodings").rglob("*.py"))


def test_no_message_needs_a_checkout():
    """Someone who installed by pip has no manual and no Makefile. Docstrings may name them."""
    for name, source in SOURCES.items():
        docstrings = {node.value for node in nodes_of(source) if isinstance(node, ast.Expr)}
        for node in set(nodes_of(source)) - docstrings:
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                assert not re.search(r"\.md\b|docs/|tools/|`make |\[cluster\]", node.value), name
