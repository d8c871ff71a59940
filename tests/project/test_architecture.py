import ast

from support import ROOT

PACKAGE = ROOT / "sudint_sat"
LAYERS = [
    {"checker", "model"},
    {"evidence", "reading", "drawing", "workers"},
    {"constructions", "proofs", "search"},
    {"solve"},
    {"answers"},
    {"studies"},
    {"api", "report"},
    {"cli"},
    {"__main__"},
]
LEVEL = {name: level for level, names in enumerate(LAYERS) for name in names}


def imported_parts(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert node.level == 0
            names = [f"{node.module}.{alias.name}" for alias in node.names]
        else:
            names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        yield from (name.split(".")[1] for name in names if name.startswith("sudint_sat."))


def test_imports_run_one_way():
    for path in set(PACKAGE.rglob("*.py")) - {PACKAGE / "__init__.py"}:
        own = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        for part in set(imported_parts(path)) - {own, "__version__"}:
            assert LEVEL[part] < LEVEL[own], f"{path} imports {part}"


def test_encodings_is_no_package():
    assert list((ROOT / "encodings").glob("*.cnf")) and not list((ROOT / "encodings").rglob("*.py"))
