"""Writes meshes as STEP solids that carry nothing but their shape."""

import math
from collections import defaultdict

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components


def flat_faces(mesh):
    """Each flat face's normal and loops of vertices, the outer one first."""
    pairs, _ = mesh.adjacent_faces()
    pairs = pairs[np.linalg.norm(mesh.normals[pairs[:, 0]] - mesh.normals[pairs[:, 1]], axis=1) < 1e-7]
    graph = coo_array((np.ones(len(pairs)), pairs.T), shape=(len(mesh.faces),) * 2)
    groups = defaultdict(list)
    for index, label in enumerate(connected_components(graph, directed=False)[1]):
        groups[label].append(index)
    for indices in groups.values():
        edges = {(face[i - 1], face[i]) for face in mesh.faces[indices].tolist() for i in range(3)}
        rim = [edge for edge in sorted(edges) if edge[::-1] not in edges]
        onward, loops = dict(rim), []
        if len(onward) < len(rim):  # The outline touches itself.
            yield from ((mesh.normals[index], [mesh.faces[index].tolist()]) for index in indices)
            continue
        while onward:
            loops.append([next(iter(onward))])
            while (vertex := onward.pop(loops[-1][-1])) != loops[-1][0]:
                loops[-1].append(vertex)
        yield mesh.normals[indices[0]], sorted(loops, key=lambda loop: -np.ptp(mesh.vertices[loop], axis=0).sum())


class StepText:
    """One product of nameless solids with flat faces, in millimetres."""

    def __init__(self, meshes):
        self.lines = []
        add = self.add
        units = [
            add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))"),
            add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))"),
            add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())"),
        ]
        precision = add(f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-03),{units[0]},'','')")
        context = add(
            f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({precision}))"
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT(({','.join(units)}))REPRESENTATION_CONTEXT('',''))"
        )
        application = add("APPLICATION_CONTEXT('')")
        product_context = add(f"PRODUCT_CONTEXT('',{application},'mechanical')")
        product = add(f"PRODUCT('','','',({product_context}))")
        formation = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        stage = add(f"PRODUCT_DEFINITION_CONTEXT('',{application},'design')")
        definition = add(f"PRODUCT_DEFINITION('','',{formation},{stage})")
        shape = add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        solids = add(f"ADVANCED_BREP_SHAPE_REPRESENTATION('',({','.join(map(self.solid, meshes))}),{context})")
        add(f"SHAPE_DEFINITION_REPRESENTATION({shape},{solids})")

    def add(self, entity):
        self.lines.append(f"#{len(self.lines) + 1}={entity};\n")
        return f"#{len(self.lines)}"

    def triple(self, kind, vector):
        return self.add("{}('',({:.10f},{:.10f},{:.10f}))".format(kind, *vector))

    def solid(self, mesh):
        add, places = self.add, mesh.vertices * 1000
        points = [self.triple("CARTESIAN_POINT", place) for place in places.tolist()]
        vertices = [add(f"VERTEX_POINT('',{point})") for point in points]
        curves, faces = {}, []

        def edge(start, end):
            low, high = sorted((start, end))
            if (low, high) not in curves:
                step = places[high] - places[low]
                vector = add(f"VECTOR('',{self.triple('DIRECTION', step / math.hypot(*step))},1.)")
                line = add(f"LINE('',{points[low]},{vector})")
                curves[low, high] = add(f"EDGE_CURVE('',{vertices[low]},{vertices[high]},{line},.T.)")
            return add(f"ORIENTED_EDGE('',*,*,{curves[low, high]},{'.T.' if start == low else '.F.'})")

        for normal, loops in flat_faces(mesh):
            bounds = []
            for loop in loops:
                edges = add(f"EDGE_LOOP('',({','.join(map(edge, loop, loop[1:] + loop[:1]))}))")
                bounds.append(add(f"{'FACE_BOUND' if bounds else 'FACE_OUTER_BOUND'}('',{edges},.T.)"))
            axes = add(f"AXIS2_PLACEMENT_3D('',{points[loops[0][0]]},{self.triple('DIRECTION', normal)},$)")
            plane = add(f"PLANE('',{axes})")
            faces.append(add(f"ADVANCED_FACE('',({','.join(bounds)}),{plane},.T.)"))
        shell = add(f"CLOSED_SHELL('',({','.join(faces)}))")
        return add(f"MANIFOLD_SOLID_BREP('',{shell})")

    def __str__(self):
        header = "FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));"
        return f"ISO-10303-21;\nHEADER;\n{header}\nENDSEC;\nDATA;\n{''.join(self.lines)}ENDSEC;\nEND-ISO-10303-21;\n"
