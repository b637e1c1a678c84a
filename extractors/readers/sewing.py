"""Sews loose, doubled and ill-turned faces into closed solids, and sorts what stays open."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass

import numpy as np

from hullcheck.extractors.geometry.groups import BoxIndex, component_labels
from hullcheck.extractors.geometry.mesh import Mesh
from hullcheck.extractors.geometry.vectors import Ints
from hullcheck.extractors.readers import patches as patching
from hullcheck.extractors.readers.enclosures import Enclosures
from hullcheck.extractors.readers.sheets import THICKEST_M, broken_solids

OPEN_SOLID = "it is a solid with a face missing, or with gaps too wide to sew"

_BULKIEST_M = 1.0  # Mean thickness. A closed surface body beyond it is the skin of a hull or a tank.
_EXACT_M = 1e-5
# The gap between vertices, and how far a vertex may stand off the chord of a curved edge. Tightest first, so that
# solids which merely lie close are finished before they could be confused.
_TOLERANCES_M = ((_EXACT_M, None), (1e-4, 0.0), (6e-4, 1.2e-3))


@dataclass(frozen=True, slots=True)
class Surface:
    """A body of the file that is not a sound solid as it stands. Its faces may each have vertices of their own."""

    mesh: Mesh
    is_solid: bool = False
    """The file calls it a solid."""
    owner: Hashable = 0
    """The surfaces of one product or element are sewn to each other first."""


@dataclass(frozen=True, slots=True)
class Piece:
    mesh: Mesh
    sources: tuple[int, ...] = ()
    """The places, among the given surfaces, of those that it is made of."""
    is_sheet: bool = False
    fault: str = ""


def is_watertight(mesh: Mesh) -> bool:
    """Every edge of a welded mesh is passed as often one way as the other."""
    start, end = mesh.edges.T
    count = len(mesh.vertices)
    return bool(len(start)) and np.array_equal(np.sort(start * count + end), np.sort(end * count + start))


def is_manifold(mesh: Mesh) -> bool:
    """No edge is passed twice the same way, as it is where solids touch."""
    start, end = mesh.edges.T
    return bool(np.diff(np.sort(start * len(mesh.vertices) + end)).all())


def sound_solids(mesh: Mesh) -> list[Mesh]:
    """The outward solids of a mesh that needs no sewing; otherwise none."""
    mesh = mesh.welded()
    return [body.flipped() if body.volume < 0 else body for body in mesh.bodies()] if is_watertight(mesh) else []


def sewn(surfaces: list[Surface]) -> list[Piece]:
    """Every surface ends in a solid, a sheet or a fault, unless it only doubles faces of a solid."""
    if not surfaces:
        return []
    soup = _Soup(surfaces)
    numbers: dict[Hashable, int] = {}
    bodies = np.arange(len(surfaces))
    owners = np.array([numbers.setdefault(surface.owner, len(numbers)) for surface in surfaces])
    scopes = {len(bodies): bodies}
    for shared in (owners, np.zeros_like(owners)):
        scope = np.where(soup.is_solid, bodies, len(bodies) + shared)
        scopes.setdefault(len(np.unique(scope)), scope)
    solids = [
        solid for gap, sag in _TOLERANCES_M for scope in scopes.values() for solid in soup.take_solids(scope, gap, sag)
    ]
    pieces = [*_with_voids(solids, owners), *soup.remains(list(scopes.values())[-1])]
    return sorted(pieces, key=lambda piece: piece.sources)


class _Soup:
    """Triangles are known by their row in the mesh of all surfaces."""

    def __init__(self, surfaces: list[Surface]) -> None:
        mesh = Mesh.joined([surface.mesh for surface in surfaces])
        self.is_solid = np.array([surface.is_solid for surface in surfaces])
        self._sources = np.repeat(np.arange(len(surfaces)), [len(surface.mesh.faces) for surface in surfaces])
        self._mesh, self._patches = patching.joined(mesh, np.arange(len(mesh.faces)))
        self._left = np.ones(len(mesh.faces), dtype=bool)
        self._spare = np.zeros(len(mesh.faces), dtype=bool)
        """It doubles a face of a solid, and may yet serve the solid beyond that face."""

    def _welded(self, rows: Ints, scopes: Ints, gap_m: float) -> tuple[Mesh, Ints]:
        mesh = Mesh(self._mesh.vertices, self._mesh.faces[rows])
        mesh = patching.welded(mesh, self._patches[rows], scopes[self._sources[rows]], gap_m)
        whole = (mesh.faces != mesh.faces[:, [1, 2, 0]]).all(axis=1)
        return Mesh(mesh.vertices, mesh.faces[whole]), rows[whole]

    def take_solids(self, scopes: Ints, gap_m: float, sag_m: float | None) -> Iterator[Piece]:
        if not (self._left & ~self._spare).any():
            return
        mesh, rows = self._welded(np.flatnonzero(self._left), scopes, gap_m)
        if sag_m is not None and len(rows):
            mesh, old = patching.divided(mesh, self._patches[rows], scopes[self._sources[rows]], gap_m, sag_m)
            rows = rows[old]
        if not len(rows):
            return
        patches = self._patches[rows]
        doubles: list[tuple[Ints, Ints]] = []
        for _ in range(2):  # Doubled faces with different diagonals show only when their triangles are joined.
            original = patching.originals(mesh, patches)[patches]
            single = original == patches
            standing = np.zeros(int(patches.max()) + 1, dtype=np.int64)
            standing[patches] = rows
            doubles.append((rows[~single], standing[original[~single]]))
            rows = rows[single]
            mesh, patches = patching.joined(Mesh(mesh.vertices, mesh.faces[single]), patches[single])
        declared = self.is_solid[self._sources[rows]]
        alone = _BULKIEST_M if len(np.unique(scopes)) == len(scopes) else THICKEST_M
        limits = np.where(declared, np.inf, alone), np.where(declared, np.inf, THICKEST_M)
        used = np.zeros(len(self._left), dtype=bool)
        for found, solid in Enclosures(mesh, patches).solids(~self._spare[rows], *limits):
            used[self._patches[rows[found]]] = True
            yield Piece(solid, tuple(np.unique(self._sources[rows[found]]).tolist()))
        self._left &= ~used[self._patches]
        for double, original in reversed(doubles):
            self._spare[double] |= ~self._left[original] | self._spare[original]

    def remains(self, scopes: Ints) -> Iterator[Piece]:
        rows = np.flatnonzero(self._left & ~self._spare)
        if not len(rows):
            return
        given = set(self._sources[rows].tolist())
        own, rows = self._welded(rows, np.arange(len(scopes)), _EXACT_M)
        single = patching.originals(own, self._patches[rows])[self._patches[rows]] == self._patches[rows]
        own, rows = Mesh(own.vertices, own.faces[single]), rows[single]
        groups = np.full(len(self._left), -1)
        mesh, coarse = self._welded(rows, scopes, _TOLERANCES_M[-1][0])
        broken = np.zeros(len(self._left), dtype=bool)
        if len(coarse):
            groups[coarse] = self._groups(mesh, coarse)
            broken[coarse] = broken_solids(mesh, groups[coarse])[groups[coarse]]
        broken |= self.is_solid[self._sources]
        # One fault for all that hangs together, and it takes the rest of each body with it.
        count, chosen = len(scopes), np.flatnonzero(broken & (groups >= 0))
        links = np.column_stack([self._sources[chosen], count + groups[chosen]])
        labels = component_labels(count + len(groups), links)[:count]
        faulty = np.unique(links[:, 0])
        for places in patching.rows_by_label(labels[faulty]).values():
            yield Piece(Mesh.empty(), tuple(faulty[places].tolist()), fault=OPEN_SOLID)
        given -= set(faulty.tolist())
        sound = np.flatnonzero(
            ~np.isin(self._sources[rows], faulty) & np.isin(self._sources[rows], self._sources[coarse])
        )
        own = patching.joined(own, self._patches[rows])[0]
        for source, places in patching.rows_by_label(self._sources[rows[sound]]).items():
            given.remove(source)
            yield Piece(own.subset(sound[places]), (source,), is_sheet=True)
        yield from (Piece(Mesh.empty(), (source,), fault="it is a face without area") for source in given)

    def _groups(self, mesh: Mesh, rows: Ints) -> Ints:
        """Faces hang together along a seam that they have to themselves, and along any seam within one body."""
        patches = self._patches[rows]
        rims = patching.rims_of(mesh, patches)
        keys = rims.seams * len(self.is_solid) + self._sources[rows[rims.triangles]]
        _, first, kinds = np.unique(keys, return_index=True, return_inverse=True)
        pairs = np.concatenate([rims.pairs(), np.column_stack([np.arange(len(keys)), first[kinds]])])
        labels = component_labels(len(self._left), patches[rims.triangles[pairs]])[patches]
        return np.unique(labels, return_inverse=True)[1]


def _with_voids(solids: list[Piece], owners: Ints) -> list[Piece]:
    """A closed surface inside another of the same owner is its void, as in a tube with closed ends."""
    if len(solids) < 2:
        return solids
    boxes = np.array([solid.mesh.bounds for solid in solids])
    inner, outer = BoxIndex(boxes).overlapping(boxes).T
    owner = owners[[solid.sources[0] for solid in solids]]
    within = ((boxes[inner, 0] > boxes[outer, 0] + 1e-4) & (boxes[inner, 1] < boxes[outer, 1] - 1e-4)).all(axis=1)
    kept = dict(enumerate(solids))
    for void, host in np.column_stack([inner, outer])[within & (owner[inner] == owner[outer])].tolist():
        if void in kept and host in kept:
            points = solids[void].mesh.vertices
            extremes = points[np.concatenate([points.argmin(axis=0), points.argmax(axis=0)])]
            if patching.encloses(solids[host].mesh, extremes + 1e-5 * (extremes - points.mean(axis=0))).all():
                hollow = Mesh.joined([kept[host].mesh, kept.pop(void).mesh.flipped()])
                kept[host] = Piece(hollow, tuple(sorted({*kept[host].sources, *solids[void].sources})))
    return list(kept.values())
