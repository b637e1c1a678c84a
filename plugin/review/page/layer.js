// Many pieces in one geometry. Each has a texel with its colour and state, so recolouring uploads no vertex.

const [HIDDEN, OUTLINED, SOLID, SELECTED] = [0, 1, 2, 3];
const TEXTURE_WIDTH = 1024;

const VERTEX_SHADER = `
  attribute float piece;
  uniform sampler2D looks;
  flat varying vec3 colour;
  flat varying int state;
  varying vec3 place;
  void main() {
    vec4 look = texelFetch(looks, ivec2(int(piece) % ${TEXTURE_WIDTH}, int(piece) / ${TEXTURE_WIDTH}), 0);
    colour = look.rgb;
    state = int(look.a * 255.0 + 0.5);
    place = position;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
    if (state < LEAST_STATE) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
  }`;

const FRAGMENT_SHADER = `
  uniform vec3 low, high;
  uniform float fade, lineStrength;
  flat varying vec3 colour;
  flat varying int state;
  varying vec3 place;
  void main() {
    vec3 across = cross(dFdx(place), dFdy(place));
    bool isSelected = state == ${SELECTED};
    bool isCut = any(lessThan(place, low)) || any(greaterThan(place, high));
    if (isCut && !isSelected) discard;
    #ifdef LINES
      float strength = state == ${OUTLINED} ? 0.3 * lineStrength : lineStrength * (1.0 - 0.6 * fade);
      gl_FragColor = vec4(0.05, 0.09, 0.13, isSelected ? 0.7 : strength);
    #else
      vec3 normal = normalize(across);
      float light = 0.5 + 0.22 * abs(dot(normal, normalize(cameraPosition - place)))
        + dot(normal * normal, vec3(0.12, 0.26, 0.4));
      gl_FragColor = vec4(mix(colour, vec3(0.97), isSelected ? 0.0 : fade) * min(light, 1.0), OPACITY);
    #endif
  }`;

class Layer {
  constructor({ positions, corners, vertexCounts, cornerCounts }, sharedUniforms) {
    this.positions = positions;
    this.count = vertexCounts.length;
    this.starts = startsOf(cornerCounts);
    this.indices = new Uint32Array(corners);
    this.boxes = [];
    const pieces = new Float32Array(positions.length / 3);
    const vertexStarts = startsOf(vertexCounts);
    for (let piece = 0; piece < this.count; piece++) {
      const [first, end] = [vertexStarts[piece], vertexStarts[piece + 1]];
      pieces.fill(piece, first, end);
      for (let at = this.starts[piece]; at < this.starts[piece + 1]; at++) this.indices[at] += first;
      this.boxes.push(new THREE.Box3().setFromArray(positions.subarray(3 * first, 3 * end)));
    }
    const rows = Math.floor(this.count / TEXTURE_WIDTH) + 1;
    this.looks = new Uint8Array(4 * TEXTURE_WIDTH * rows);
    this.texture = new THREE.DataTexture(this.looks, TEXTURE_WIDTH, rows);

    const attributes = {
      position: new THREE.BufferAttribute(positions, 3),
      piece: new THREE.BufferAttribute(pieces, 1),
    };
    const geometry = (index) => Object.assign(new THREE.BufferGeometry(), { attributes, index });
    const material = (defines, options) =>
      new THREE.ShaderMaterial({
        uniforms: { ...sharedUniforms, looks: { value: this.texture } },
        vertexShader: VERTEX_SHADER,
        fragmentShader: FRAGMENT_SHADER,
        side: THREE.DoubleSide,
        defines,
        ...options,
      });
    const triangles = new THREE.BufferAttribute(this.indices, 1);
    const faces = new THREE.Mesh(
      geometry(triangles),
      material(
        { LEAST_STATE: SOLID, OPACITY: "1.0" },
        { polygonOffset: true, polygonOffsetFactor: 0.2, polygonOffsetUnits: 1 },
      ),
    );
    const lines = new THREE.LineSegments(
      geometry(new THREE.BufferAttribute(creases(positions, this.indices), 1)),
      material({ LEAST_STATE: OUTLINED, LINES: 1 }, { transparent: true, depthWrite: false }),
    );
    // The selection once more, where something hides it.
    this.through = new THREE.Mesh(geometry(triangles), [
      material(
        { LEAST_STATE: SELECTED, OPACITY: "0.4" },
        {
          transparent: true,
          depthWrite: false,
          depthFunc: THREE.GreaterDepth,
          polygonOffset: true,
          polygonOffsetFactor: -1,
          polygonOffsetUnits: -400,
        },
      ),
    ]);
    this.objects = [faces, this.through, lines];
    for (const object of this.objects) object.frustumCulled = false;
  }

  /** `lookOf` gives a piece's colour and state. */
  paint(lookOf) {
    const selection = this.through.geometry;
    selection.clearGroups();
    for (let piece = 0; piece < this.count; piece++) {
      const [colour, state] = lookOf(piece);
      this.looks.set(colour, 4 * piece);
      this.looks[4 * piece + 3] = state;
      if (state !== SELECTED) continue;
      const [start, length] = [this.starts[piece], this.starts[piece + 1] - this.starts[piece]];
      const last = selection.groups.at(-1);
      if (last && last.start + last.count === start) last.count += length;
      else selection.addGroup(start, length, 0);
    }
    this.texture.needsUpdate = true;
  }

  /** The nearest visible piece on a ray, and the point on it. */
  pick(ray, isCut) {
    const [a, b, c, point] = [0, 1, 2, 3].map(() => new THREE.Vector3());
    let nearest = null;
    for (let piece = 0; piece < this.count; piece++) {
      const state = this.looks[4 * piece + 3];
      if (state < SOLID || !ray.intersectsBox(this.boxes[piece])) continue;
      for (let at = this.starts[piece]; at < this.starts[piece + 1]; at += 3) {
        [a, b, c].forEach((corner, offset) => corner.fromArray(this.positions, 3 * this.indices[at + offset]));
        if (!ray.intersectTriangle(a, b, c, false, point) || (state !== SELECTED && isCut(point))) continue;
        const distance = point.distanceTo(ray.origin);
        if (!nearest || distance < nearest.distance) nearest = { piece, distance, point: point.toArray() };
      }
    }
    return nearest;
  }
}
