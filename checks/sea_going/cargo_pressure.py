"""General cargo on decks and on the inner bottom (16.4.1)."""

from hullcheck.checks.working import formula


@formula("p13", "kPa", "16.4.1.1", "cargo pressure")
def cargo_pressure(av: float, q: float) -> float:
    return (9.807 + 0.5 * av) * q


@formula("q", "t/m2", "16.4.1.2", "cargo on an open deck, not less than the rule minimum")
def open_deck_cargo(q_given: float, q150: float, L0: float) -> float:
    return max(q_given, 1 + (q150 - 1) * min(max((L0 - 100) / 50, 0), 1))


@formula("q_own", "t/m2", "16.4.1.1", "mass of the deck itself")
def own_mass(t: float) -> float:
    return 1.5 * 7.85 * t / 1000


@formula("q", "t/m2", "16.4.1.1", "cargo, with the mass of a deck that weighs over a tenth of it")
def with_own_mass(q_given: float, q_own: float) -> float:
    return q_given + q_own
