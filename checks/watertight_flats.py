"""The level plating that belongs to the watertight subdivision: steps in bulkheads, and the tops of shaft tunnels."""

from functools import cached_property

from hullcheck.checks.arrangement import Arrangement
from hullcheck.checks.contents import Contents
from hullcheck.checks.subdivision import Subdivision
from hullcheck.checks.transverse_bulkheads import Bulkhead
from hullcheck.structure.members import Point
from hullcheck.structure.spaces import Space

_OFF_DECK_M = 0.2
_AT_BULKHEAD_M = 0.5
_HEADROOM_M = 1.0
# As shares of the ship's breadth.
_WIDEST_TUNNEL = 0.5
_FARTHEST_SHAFT = 0.3


class WatertightFlats:
    def __init__(self, arrangement: Arrangement, contents: Contents, division: Subdivision) -> None:
        self._arrangement, self._contents, self._division = arrangement, contents, division

    def include(self, identifier: str, point: Point) -> bool:
        """For a panel, a span or a girder of a deck."""
        if any(bulkhead.is_step(point, axis=2) for bulkhead in self._stepped):
            return True
        return bool(self.tunnels) and self.roofs_tunnel(identifier)

    def roofs_tunnel(self, identifier: str) -> bool:
        inside = [name in self.tunnels for name in self._contents.surroundings(identifier).sides]
        return inside == [False, True]

    @cached_property
    def _stepped(self) -> list[Bulkhead]:
        return [bulkhead for bulkhead in self._division.bulkheads if len(bulkhead.planes) > 1]

    @cached_property
    def tunnels(self) -> dict[str, Space]:
        """The low, dry spaces along the shaft line, between the engine room and the after peak."""
        if (room := self._division.engine_room) is None:
            return {}
        peak = self._division.after_peak
        aft, fore = peak.bounds[0][0] if peak else self._arrangement.extent[0][0], room[0][0]
        uses = {space.id: filling.use.use for filling in self._contents.fillings for space in filling.spaces}
        return {
            space.id: space
            for space in self._arrangement.structure.spaces
            if aft - _AT_BULKHEAD_M <= space.bounds_m[0][0] < fore - _AT_BULKHEAD_M
            and self._is_tunnel(space, uses.get(space.id))
        }

    def _is_tunnel(self, space: Space, use: str | None) -> bool:
        """A wide one, such as the recess at its end, must be named as void: it could be a lower hold."""
        arrangement, (low, high) = self._arrangement, space.bounds_m
        ship, model = arrangement.ship.ship, arrangement.ship.model
        is_narrow = high[1] - low[1] <= _WIDEST_TUNNEL * ship.breadth_m
        return (
            (use == "void" or (use is None and is_narrow))
            and abs((low[1] + high[1]) / 2 - model.centreline_y_m) <= _FARTHEST_SHAFT * ship.breadth_m
            and low[2] - model.baseline_z_m < 0.6 * ship.draught_m
            and low[2] + _HEADROOM_M < high[2] < arrangement.deck_z_m - _HEADROOM_M
            and not arrangement.in_double_bottom((*space.point_m[:2], high[2] - _OFF_DECK_M))
        )
