"""Sea and flooding pressures (16.2). Sea water weighs 1.025 t/m3, and g is 9.807 m/s2."""

from hullcheck.checks.sea_going.particulars import Place, Ship
from hullcheck.checks.working import Value, formula, given


@formula("kx", "m", "16.2.2.1-3", "lever of pitch")
def pitch_lever(x: float, L0: float) -> float:
    return max(-4 * (x + 0.05 * L0), 5.4 * (x + 0.05 * L0))


@formula("pdb", "kPa", "16.2.2.1-2", "dynamic pressure below the waterline")
def dynamic_below_waterline(
    v: float, ZA: float, kx: float, thetaA: float, y: float, phiA: float, L0: float, Ts: float, z: float
) -> float:
    return (1 + 0.036 * v) * (0.7 * ZA + kx * thetaA + 3 * abs(y) * phiA) + 0.02 * L0 * (10 - 0.25 * (Ts - z))


@formula("p1", "kPa", "16.2.2.1-1", "sea pressure below the waterline")
def below_waterline(pdb: float, Ts: float, z: float) -> float:
    return 0.5 * pdb + 10 * (Ts - z)


@formula("p2", "kPa", "16.2.2.2", "sea pressure on the side at the deck")
def at_deck_edge(SA: float, z: float, Ts: float) -> float:
    return 0.5 * 1.025 * 9.807 * max(SA - (z - Ts), 2)


@formula("p", "kPa", "16.2.2.3", "sea pressure between waterline and deck")
def above_waterline(p1: float, p2: float, z: float, Ts: float, zd: float) -> float:
    return p1 + (p2 - p1) * (z - Ts) / (zd - Ts)


@formula("pdd", "kPa", "16.2.2.4-2", "dynamic pressure on deck")
def dynamic_on_deck(av: float, SA: float, z: float, Ts: float, least_head: float) -> float:
    return 0.5 * 1.025 * (9.807 + 0.5 * av) * max(SA - (z - Ts), least_head)


@formula("p3", "kPa", "16.2.2.4-1", "sea pressure on an open deck")
def on_open_deck(pdd: float) -> float:
    return 0.5 * pdd


@formula("p4", "kPa", "16.2.3.2", "sea pressure on a front wall")
def on_front_wall(pdd: float) -> float:
    return 3 * pdd


@formula("p5", "kPa", "16.2.3.3", "sea pressure on a side or after wall")
def on_other_wall(SA: float, z: float, Ts: float) -> float:
    return 0.5 * 1.025 * 9.807 * max(SA - (z - Ts), 1)


@formula("p", "kPa", "10.4.2-1", "least pressure on the lowest front wall")
def least_on_lowest_front(L0: float) -> float:
    return 12.5 + 0.05 * min(L0, 250)


@formula("p", "kPa", "10.4.2-2", "least pressure on a wall")
def least_on_wall(L0: float) -> float:
    return 6.25 + 0.025 * min(L0, 250)


@formula("pd1", "kPa", "16.2.4.1", "flooding pressure on a bulkhead")
def flooding_on_bulkhead(zd: float, z: float) -> float:
    return 1.025 * 9.807 * max(zd - z, 0)


@formula("pd2", "kPa", "16.2.4.2", "flooding pressure on the inner bottom")
def flooding_on_inner_bottom(Ts: float) -> float:
    return 1.025 * 9.807 * Ts


def on_shell(ship: Ship, at: Place, zd: Value) -> Value:
    """`zd` is the height of the deck at the side."""

    def p1(z: float) -> Value:
        kx = pitch_lever(at.x, ship.L0)
        pdb = dynamic_below_waterline(ship.v, ship.ZA, kx, ship.thetaA, at.y, ship.phiA, ship.L0, ship.Ts, z)
        return below_waterline(ship.in_service_area(pdb), ship.Ts, z)

    if at.z <= ship.Ts:
        return p1(at.z)
    if at.z >= zd:
        return on_side_at_deck(ship, at, at.z)
    return above_waterline(p1(ship.Ts), on_side_at_deck(ship, at, zd), at.z, ship.Ts, zd)


def on_side_at_deck(ship: Ship, at: Place, z: Value) -> Value:
    return ship.in_service_area(at_deck_edge(ship.relative_motion(at), z, ship.Ts))


def _dynamic_on_deck(ship: Ship, at: Place, least_head: Value) -> Value:
    av, SA = ship.open_sea_acceleration(at), ship.relative_motion(at)
    return ship.in_service_area(dynamic_on_deck(av, SA, at.z, ship.Ts, least_head))


def on_deck(ship: Ship, at: Place) -> Value:
    least_head = given("least_head", 2, "m", "least head of water", "16.2.2.4")
    return on_open_deck(_dynamic_on_deck(ship, at, least_head))


def on_wall(ship: Ship, at: Place, faces_forward: bool, lowest_tier: bool) -> Value:
    if not faces_forward:
        p5 = on_other_wall(ship.relative_motion(at), at.z, ship.Ts)
        return max(ship.in_service_area(p5), least_on_wall(ship.L0))
    least_head = given("least_head", 1, "m", "least head of water", "16.2.3.2")
    pdd = _dynamic_on_deck(ship, at, least_head)
    return max(on_front_wall(pdd), (least_on_lowest_front if lowest_tier else least_on_wall)(ship.L0))
