"""What a restricted service area takes off the loads of the open sea. Area I earns nothing."""

from collections.abc import Callable
from functools import cache

from hullcheck.checks.working import Value, formula, given

# By clause and area. 17.1.3 has the figures of 16.1.3.4.
_PERCENT_OFF = {
    "15.2.2": {"II": 5, "III": 15},
    "15.5.1": {"II": 10, "III": 20},
    "16.1.3.4": {"II": 10, "III": 30},
}


@cache
def _reduction(symbol: str, unit: str, clause: str, meaning: str) -> Callable[[float, float], Value]:
    @formula(symbol, unit, clause, f"{meaning}, in the service area")
    def in_service_area(open_sea: float, percent_off: float) -> float:
        return open_sea * (1 - percent_off / 100)

    return in_service_area


def reduced(open_sea: Value, area: str, clause: str) -> Value:
    if area not in _PERCENT_OFF[clause]:
        return open_sea
    percent_off = given("percent_off", _PERCENT_OFF[clause][area], "%", f"reduction for service area {area}", clause)
    quantity = open_sea.quantity
    return _reduction(quantity.symbol, quantity.unit, clause, quantity.meaning)(open_sea, percent_off)


def remark(area: str) -> str | None:
    if area not in _PERCENT_OFF["15.2.2"]:
        return None
    modulus, moment, local = (by_area[area] for by_area in _PERCENT_OFF.values())
    return (
        f"Service area {area} takes {modulus}% off the least hull modulus, {moment}% off the wave moment "
        f"and {local}% off the dynamic part of local loads."
    )
