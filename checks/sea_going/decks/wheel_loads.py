"""Thickness of plating under one wheel print (19.4.2, with the load of 19.6.2)."""

from math import sqrt

from hullcheck.checks.working import Value, formula, given


@formula("p", "kPa", "19.6.1.3", "pressure on the wheel print")
def print_pressure(P: float, a: float, b: float) -> float:
    return P / (a * b)


@formula("C", "", "19.6.2", "factor for the length of the print")
def length_factor(a: float, s: float) -> float:
    return min(1.35 * (a / s) - 0.6 * (a / s) ** 2 + 0.09 * (a / s) ** 3, 1)


@formula("Q", "kN/m", "19.6.2", "design load on a strip of plating")
def strip_load(p: float, C: float, b: float, s: float) -> float:
    return p * C * min(b, s)


@formula("K2", "", "19.4.2", "aspect ratio factor")
def aspect_factor(s: float, length: float) -> float:
    return min(1.25 - 0.5 * s / length, 1)


@formula("m", "", "19.4.2", "moment factor, print narrower than the spacing")
def narrow_print_factor(b: float, s: float) -> float:
    return 5.85 / (1 - 0.57 * b / s)


@formula("m", "", "19.4.2", "moment factor, print of 1 to 3.35 spacings")
def wide_print_factor(b: float, s: float) -> float:
    return 29.47 - b / s * (23.65 - 8.75 * b / s + 0.97 * (b / s) ** 2)


@formula("t", "mm", "19.4.2", "required thickness")
def wheel_thickness(K1: float, K2: float, Q: float, s: float, m: float, Re: float, tk: float) -> float:
    return 58 * K1 * sqrt(K2 * Q * s / (m * Re)) + tk


def moment_factor(b: float, s: float) -> Value:
    if b / s > 3.35:
        return given("m", 12, "", "moment factor, print wider than 3.35 spacings", "19.4.2")
    return narrow_print_factor(b, s) if b < s else wide_print_factor(b, s)


def thickness_under_wheel(
    P: float, sides_m: tuple[float, float], s: float, length: float, K1: float, Re: float, tk: float
) -> Value:
    """For a force P in kN on a panel of s by length, with the print turned the worse way."""
    found = []
    for along, across in (sides_m, sides_m[::-1]):
        a = given("a", along, "m", "side of the print along the stiffeners")
        b = given("b", across, "m", "side of the print across the stiffeners")
        Q = strip_load(print_pressure(P, a, b), length_factor(a, s), b, s)
        found.append(wheel_thickness(K1, aspect_factor(s, length), Q, s, moment_factor(b, s), Re, tk))
    return max(found)
