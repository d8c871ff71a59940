"""The checker's verdict on an LRAT proof of any clauses."""

from sudint_sat import checker


def lrat_verdict(clauses, proof):
    formula = checker.Formula([])
    formula.clauses = clauses
    try:
        checker.check_lrat(formula, proof)
    except checker.Rejected as error:
        return "unfinished" if "ends before" in str(error) else "wrong"
    return "refuted"


def accepted(clauses, proof):
    return lrat_verdict(clauses, proof) == "refuted"
