"""Identities, as parts of a board: the named ones, and equations as a user may write them.

A square is the table of a product: x*y is the symbol in row x and column y. The checker says what
each name and equation means; here an equation is only put into the form that it reads.
"""

import re

from sudint_sat.model.errors import InputError
from sudint_sat.model.text import in_words, quoted

CLASSES = ("commutative", "idempotent", "unipotent", "semisymmetric", "steiner")
OTHER_NAMES = {"symmetric": "commutative"}
MAX_PRODUCTS = 8
MAX_INSTANCES = 2**20
"""The ways to give symbols to the letters of an identity. The checker tries them all."""
EXAMPLE = '"latin:6+(x*y)*z=x*(y*z)"'
IDENTITY_FORMS = f"{in_words(CLASSES, 'or')}, or an equation in quotes, as in {EXAMPLE}"

_TIMES = re.compile("[*×·⋅∘]")
_INNERMOST = re.compile(r"\(([^()]*)\)")
_OF_TWO_CELLS = re.compile(r"commutative|unipotent|[a-z]\*[a-z]=[a-z]\*[a-z]")


def is_identity(text: str) -> bool:
    """Whether the text is meant as an identity, however badly it may be written."""
    is_equation = "=" in text and not re.search(r"\.\w|/.*=.*/", text)  # those are paths
    return is_equation or text.strip().lower() in (*CLASSES, *OTHER_NAMES)


def parse_identity(text: str) -> str:
    """The identity as the name of a board has it.

    >>> [parse_identity(text) for text in ("Symmetric", "(xy)z = x(yz)", "((a*a)) = a")]
    ['commutative', '(x*y)*z=x*(y*z)', 'a*a=a']
    """
    if "=" not in text:
        return OTHER_NAMES.get(name := text.strip().lower(), name)
    try:
        return _equation(_TIMES.sub("*", "".join(text.split())))
    except InputError as error:
        raise InputError(f"{quoted(text)} is not an identity: {error}") from None


def _equation(text: str) -> str:
    if odd := re.search("[^a-z*()=]", text):
        raise InputError(f"it has {quoted(odd[0])}, but only a to z, * and brackets may stand here")
    if text.count("=") > 1:
        raise InputError("it has more than one =; join several identities by +")
    products = len(re.findall("[a-z]", text)) - 2  # each side has one letter more than products
    if products > MAX_PRODUCTS:
        raise InputError(f"it has {products} products, and the limit is {MAX_PRODUCTS}")
    sides = list(map(_side, text.split("=")))
    if not products:
        raise InputError("it has no product, and so says nothing of a square")
    return "=".join(sides)


def _side(text: str) -> str:
    """A term with a * in each product, and brackets round each product but the outermost.

    From the inside out, each bracket gives way to the number of its term, between < and >.
    """
    terms = list[str]()

    def reduced(bracket: re.Match[str]) -> str:
        factor = r"([a-z]|<\d+>)"
        if not (match := re.fullmatch(rf"{factor}(?:\*?{factor})?", bracket[1])):
            if len(re.findall(factor, bracket[1])) > 2:
                raise InputError("a product of three needs brackets, as in (x*y)*z")
            raise InputError("a letter is missing, or a * is one too many")
        factors = [f if f.isalpha() else terms[int(f[1:-1])] for f in match.groups() if f]
        terms.append(f"({'*'.join(factors)})" if match[2] else factors[0])
        return f"<{len(terms) - 1}>"

    while _INNERMOST.search(text):
        text = _INNERMOST.sub(reduced, text)
    if "(" in text or ")" in text:
        raise InputError("its brackets do not match")
    _INNERMOST.sub(reduced, f"({text})")
    return terms[-1].removeprefix("(").removesuffix(")")


def require_room(identity: str, n: int) -> None:
    """Refuse an identity that has too many instances at this order."""
    letters = len(set(re.findall("[a-z]", identity))) if "=" in identity else 2
    if identity != "idempotent" and n**letters > MAX_INSTANCES:
        raise InputError(
            f"{identity} has {letters} letters, so at order {n} it has {n**letters:,} instances; "
            f"the limit is {MAX_INSTANCES:,}"
        )


def equates_cells(identity: str) -> bool:
    """Whether it only says that some cells hold equal symbols, so that these may be renamed."""
    return bool(_OF_TWO_CELLS.fullmatch(identity))
