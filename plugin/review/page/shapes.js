// The triangles of each layer: positions, corners counted within each piece, and how many of both each piece has.

function modelShapes(run) {
  const positions = new Float32Array(run.vertexSteps.length);
  const at = [0, 0, 0];
  for (let index = 0; index < positions.length; index++) {
    positions[index] = (at[index % 3] += run.vertexSteps[index]) * run.frame.grid;
  }
  return { positions, corners: run.corners, vertexCounts: run.pieceVertices, cornerCounts: run.pieceCorners };
}

/** `shapeOf` gives a row's points, and quadrilaterals between them. */
function shapesOf(rows, shapeOf) {
  const [positions, corners, vertexCounts, cornerCounts] = [[], [], [], []];
  for (const row of rows) {
    const { points, quads } = shapeOf(row);
    for (const point of points) positions.push(point.x, point.y, point.z);
    for (const [a, b, c, d] of quads) corners.push(a, b, c, a, c, d);
    vertexCounts.push(points.length);
    cornerCounts.push(6 * quads.length);
  }
  return { positions: new Float32Array(positions), corners, vertexCounts, cornerCounts };
}

const vector = (numbers) => new THREE.Vector3(...numbers);
const PANEL_GAP_M = 0.09;

/** The rectangle that the checks use, a little smaller so that the supports show as gaps. */
function panelShape(run, panel) {
  const centre = vector(run.local(panel.point));
  const normal = vector(run.turned(panel.normal));
  const long = vector([0, 0, 0]).setComponent(["longitudinal", "transverse", "vertical"].indexOf(panel.orientation), 1);
  long.projectOnPlane(normal).normalize();
  const sides = [
    [long, panel.long],
    [normal.clone().cross(long), panel.short],
  ];
  // A hull bends round its length.
  if (Math.abs(sides[0][0].x) < Math.abs(sides[1][0].x)) sides.reverse();
  const [[along, length], [across, girth]] = sides.map(([way, size]) => [way, Math.max(size - PANEL_GAP_M, size / 2)]);
  const strips = panel.radius ? 8 : 1;
  const [points, quads] = [[], []];
  for (let strip = 0; strip <= strips; strip++) {
    const [arc, radius] = [girth * (strip / strips - 0.5), panel.radius];
    const middle = centre.clone().addScaledVector(across, radius ? radius * Math.sin(arc / radius) : arc);
    if (radius) middle.addScaledVector(normal, radius * (Math.cos(arc / radius) - 1));
    points.push(...[-0.5, 0.5].map((share) => middle.clone().addScaledVector(along, share * length)));
    if (strip) quads.push([2 * strip - 2, 2 * strip - 1, 2 * strip + 1, 2 * strip]);
  }
  return { points, quads };
}

/** A bar along the span's foot, stopping short of each support. */
function spanShape(run, span) {
  const line = span.line.map((point) => vector(run.local(point)));
  const way = line.at(-1).clone().sub(line[0]).normalize();
  const [gap, half] = [Math.min(0.1, span.length / 8), span.isGirder ? 0.08 : 0.035];
  line[0].addScaledVector(way, gap);
  line.at(-1).addScaledVector(way, -gap);
  const first = vector(Math.abs(way.x) < 0.7 ? [1, 0, 0] : [0, 0, 1])
    .projectOnPlane(way)
    .normalize();
  const second = way.clone().cross(first);
  const ring = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ];
  const points = line.flatMap((point) =>
    ring.map(([a, b]) =>
      point
        .clone()
        .addScaledVector(first, a * half)
        .addScaledVector(second, b * half),
    ),
  );
  const quads = [[3, 2, 1, 0], [4, 3, 2, 1].map((back) => points.length - back)];
  for (let start = 0; start < points.length - 4; start += 4) {
    for (const [a, b] of [
      [0, 1],
      [1, 2],
      [2, 3],
      [3, 0],
    ])
      quads.push([a, b, b + 4, a + 4].map((each) => start + each));
  }
  return { points, quads };
}

const BOX_FACES = [
  [0, 2, 6, 4],
  [1, 5, 7, 3],
  [0, 4, 5, 1],
  [2, 3, 7, 6],
  [0, 1, 3, 2],
  [4, 6, 7, 5],
];

function spaceShape(run, space) {
  const [points, quads] = [[], []];
  for (const box of space.boxes) {
    quads.push(...BOX_FACES.map((face) => face.map((corner) => corner + points.length)));
    for (let corner = 0; corner < 8; corner++) {
      points.push(vector(run.local([0, 1, 2].map((axis) => box[(corner >> axis) & 1][axis]))));
    }
  }
  return { points, quads };
}

const SHAPES = {
  model: modelShapes,
  panels: (run) => shapesOf(run.panels, (panel) => panelShape(run, panel)),
  spans: (run) => shapesOf(run.spans, (span) => spanShape(run, span)),
  spaces: (run) => shapesOf(run.spaces, (space) => spaceShape(run, space)),
};

const CREASE_COSINE = Math.cos(Math.PI / 6);

/** Pairs of vertices: the edges that bound a sheet, or at which two faces meet at an angle. */
function creases(positions, indices) {
  const normals = new Float32Array(indices.length);
  const [a, b, c] = [0, 1, 2].map(() => new THREE.Vector3());
  for (let at = 0; at < indices.length; at += 3) {
    a.fromArray(positions, 3 * indices[at]);
    b.fromArray(positions, 3 * indices[at + 1]).sub(a);
    b.cross(c.fromArray(positions, 3 * indices[at + 2]).sub(a))
      .normalize()
      .toArray(normals, at);
  }
  const following = (edge) => indices[edge % 3 === 2 ? edge - 2 : edge + 1];
  // The edges at each vertex form a linked list, which is several times quicker than a Map.
  const latest = new Int32Array(positions.length / 3).fill(-1);
  const earlier = new Int32Array(indices.length);
  const isDrawn = new Uint8Array(indices.length);
  for (let edge = 0; edge < indices.length; edge++) {
    const low = Math.min(indices[edge], following(edge));
    const high = Math.max(indices[edge], following(edge));
    let twin = latest[low];
    while (twin >= 0 && Math.max(indices[twin], following(twin)) !== high) twin = earlier[twin];
    if (twin < 0) {
      earlier[edge] = latest[low];
      latest[low] = edge;
      isDrawn[edge] = 1;
    } else {
      const cosine = a.fromArray(normals, edge - (edge % 3)).dot(b.fromArray(normals, twin - (twin % 3)));
      isDrawn[twin] = cosine !== 0 || (a.lengthSq() && b.lengthSq()) ? Number(Math.abs(cosine) < CREASE_COSINE) : 0;
    }
  }
  const pairs = [];
  for (let edge = 0; edge < indices.length; edge++) if (isDrawn[edge]) pairs.push(indices[edge], following(edge));
  return new Uint32Array(pairs);
}
