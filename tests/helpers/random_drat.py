"""Random DRAT refutations, each step of which is tried against the naive definitions."""

from itertools import product

VARIABLES, NEW_VARIABLES = 5, 3


def is_satisfiable(clauses):
    models = product(*((v, -v) for v in range(1, VARIABLES + NEW_VARIABLES + 1)))
    return any(not any(map(set(model).isdisjoint, clauses)) for model in models)


def falsified(clauses, assumed_false):
    """The literals that unit propagation makes false, or None if it reaches a conflict."""
    false = set(assumed_false)
    while not any(-literal in false for literal in false):
        rests = [set(clause) - false for clause in clauses]
        if not all(rests):
            return None
        newly_false = {-min(rest) for rest in rests if len(rest) == 1} - false
        if not newly_false:
            return false
        false |= newly_false
    return None


def is_rup(clauses, lemma):
    return falsified(clauses, lemma) is None


def is_rat(clauses, lemma):
    pivot = lemma[0]
    rests = [set(clause) - {-pivot} for clause in clauses if -pivot in clause]
    return all(is_rup(clauses, [*lemma, *rest]) for rest in rests)


def may_be_a_reason(clauses, clause):
    """Whether unit propagation leaves it one literal. The deletion of a reason is ignored."""
    return len(set(clause) - falsified(clauses, [])) == 1


def random_clause(rng, variables, size):
    """It may repeat a literal, or be a tautology."""
    return [rng.choice([-1, 1]) * rng.randint(1, variables) for _ in range(size)]


def random_refutation(rng):
    """A formula that unit propagation does not refute, and the steps after which it does."""
    formula = []
    while is_satisfiable(formula):
        clause = random_clause(rng, VARIABLES, 3)
        if len(set(clause)) > 1:
            formula.append(clause)
    clauses, steps = list(formula), []
    while not is_rup(clauses, []):
        if rng.random() < 0.1:
            clause, *others = rng.sample(clauses, len(clauses))
            if not is_satisfiable(others) and not may_be_a_reason(clauses, clause):
                clauses = others
                steps.append((True, clause))
        else:
            lemma = random_clause(rng, VARIABLES + NEW_VARIABLES, rng.choice([2, 2, 3]))
            if is_rup(clauses, lemma) or is_rat(clauses, lemma):
                clauses.append(lemma)
                steps.append((False, lemma))
    return formula, steps
