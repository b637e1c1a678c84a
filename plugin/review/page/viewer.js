// The camera and the canvas. A frame is drawn only when something has changed.

const OVERVIEW = [0.85, -1, 0.75];
const FIELD_OF_VIEW_DEG = 30;
const FLIGHT_MS = 450;
const CLICK_SLACK_PX = 4;
const KEPT_IN_FRONT_M = 0.8;
const FARTHEST_M = 14;

class Viewer {
  /** Null without WebGL. */
  static open(run) {
    const canvas = byId("stage").querySelector("canvas");
    const context = canvas.getContext("webgl2", { antialias: true, alpha: false });
    return context && new Viewer(run, canvas, context);
  }

  constructor(run, canvas, context) {
    Object.assign(this, { run, canvas, layers: {}, focus: null, flight: null, onPick: null, isUntouched: true });
    this.renderer = new THREE.WebGLRenderer({ canvas, context });
    this.scene = new THREE.Scene();
    this.uniforms = {
      low: { value: new THREE.Vector3() },
      high: { value: new THREE.Vector3() },
      fade: { value: 0 },
      lineStrength: { value: 0.4 },
    };
    this.bounds = this.layer("model").boxes.reduce((all, box) => all.union(box), new THREE.Box3());
    this.size = this.bounds.getSize(new THREE.Vector3());
    this.kept = new THREE.Box3();
    this.camera = new THREE.PerspectiveCamera(FIELD_OF_VIEW_DEG);
    this.camera.up.set(0, 0, 1);
    this.orbit = new THREE.OrbitControls(this.camera, canvas);
    Object.assign(this.orbit, { zoomToCursor: true, minDistance: 0.2, maxDistance: 20 * this.size.length() });
    this.orbit.addEventListener("change", () => this.redraw());
    this.orbit.addEventListener("start", () => Object.assign(this, { flight: null, isUntouched: false }));
    canvas.addEventListener("webglcontextrestored", () => this.redraw());
    canvas.addEventListener("pointerdown", (event) => (this.pressed = event));
    canvas.addEventListener("click", (event) => {
      const moved = Math.hypot(event.clientX - this.pressed.clientX, event.clientY - this.pressed.clientY);
      if (moved <= CLICK_SLACK_PX) this.onPick(this.pick(event.offsetX, event.offsetY));
    });
    new ResizeObserver(
      () => `${canvas.clientWidth} ${canvas.clientHeight}` !== this.drawnSize && this.redraw(),
    ).observe(canvas);
  }

  layer(name) {
    return (this.layers[name] ??= new Layer(SHAPES[name](this.run), this.uniforms));
  }

  /** Clicks go to the last layer. */
  show(names) {
    this.scene.clear().add(...names.flatMap((name) => this.layer(name).objects));
    this.clickable = this.layer(names.at(-1));
    this.redraw();
  }

  pick(x, y) {
    const caster = new THREE.Raycaster();
    const at = new THREE.Vector2((2 * x) / this.canvas.clientWidth - 1, 1 - (2 * y) / this.canvas.clientHeight);
    caster.setFromCamera(at, this.camera);
    const kept = new THREE.Box3(this.uniforms.low.value, this.uniforms.high.value);
    return this.clickable.pick(caster.ray, (point) => !kept.containsPoint(point));
  }

  /** The camera's target and position from which the whole model fills a picture of this shape. */
  overview(aspect) {
    const target = this.bounds.getCenter(new THREE.Vector3());
    const back = vector(OVERVIEW).normalize();
    const right = vector([0, 0, 1]).cross(back).normalize();
    const up = back.clone().cross(right);
    const slope = Math.tan((FIELD_OF_VIEW_DEG * Math.PI) / 360);
    const arms = Array.from({ length: 8 }, (_, corner) =>
      vector([0, 1, 2].map((axis) => ((corner >> axis) & 1) - 0.5)).multiply(this.size),
    );
    let distance = 0;
    for (const [way, spread] of [
      [right, slope * aspect],
      [up, slope],
    ]) {
      const [ahead, behind] = [1, -1].map((sign) =>
        Math.max(...arms.map((arm) => sign * arm.dot(way) + spread * arm.dot(back))),
      );
      target.addScaledVector(way, (ahead - behind) / 2);
      distance = Math.max(distance, (ahead + behind) / 2 / spread);
    }
    return [target, target.clone().addScaledVector(back, 1.08 * distance)];
  }

  reset() {
    Object.assign(this, { flight: null, focus: null, isUntouched: true });
    this.redraw();
  }

  /**
   * Looks at a point, and cuts away what lies before it. `box` holds the parts concerned. `facing` is the side to
   * look from; without it, that is the inboard side of the box's broadest face.
   */
  flyTo(point, box, { facing, isDetail }) {
    const target = vector(point);
    const extent = box.isEmpty() ? this.size : box.getSize(new THREE.Vector3());
    const inboard = this.bounds.getCenter(new THREE.Vector3()).sub(target);
    const way = vector([inboard.x < -0.01 ? -0.6 : 0.6, inboard.y > 0.01 ? 0.45 : -0.45, 0.4]);
    const leaning = facing?.map(Math.abs) ?? [...extent].map((size) => -size);
    const axis = (this.focusAxis = leaning.indexOf(Math.max(...leaning)));
    way.setComponent(axis, Math.sign(facing?.[axis] || way.getComponent(axis))).normalize();
    const girth = Math.hypot(this.size.y, this.size.z);
    const isHullWide = !facing && !isDetail && Math.hypot(extent.y, extent.z) > 0.9 * girth;
    const distance = isHullWide ? 2.8 * girth : Math.min(Math.max(2.6 * extent.length(), 5), isDetail ? 7 : FARTHEST_M);
    this.flight = {
      from: [this.orbit.target.clone(), this.camera.position.clone()],
      to: [target, target.clone().addScaledVector(way, distance)],
      start: matchMedia("(prefers-reduced-motion: reduce)").matches ? -Infinity : performance.now(),
    };
    Object.assign(this, { focus: target, isUntouched: false });
    this.redraw();
  }

  redraw() {
    this.canvas.setAttribute("aria-busy", "true");
    this.request ||= requestAnimationFrame(() => {
      this.frame();
      this.request = 0;
      if (this.flight) this.redraw();
      else this.canvas.removeAttribute("aria-busy");
    });
  }

  frame() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (!width || !height) return;
    this.drawnSize = `${width} ${height}`;
    const moved = [this.orbit.target, this.camera.position];
    if (this.isUntouched) this.overview(width / height).forEach((point, index) => moved[index].copy(point));
    if (this.flight) {
      const { from, to, start } = this.flight;
      const share = Math.min((performance.now() - start) / FLIGHT_MS, 1);
      moved.forEach((point, index) => point.lerpVectors(from[index], to[index], share * share * (3 - 2 * share)));
      if (share === 1) this.flight = null;
    }
    this.orbit.update();
    const pixels = Math.min(devicePixelRatio, 2);
    this.draw(
      this.camera,
      this.orbit.target,
      this.focus,
      Math.round(width * pixels),
      Math.round(height * pixels),
      0xf3f5f7,
    );
    const [marker, spot] = [byId("marker"), this.focus?.clone().project(this.camera)];
    marker.hidden = !spot || Math.abs(spot.z) > 1;
    if (spot) Object.assign(marker.style, { left: `${50 + 50 * spot.x}%`, top: `${50 - 50 * spot.y}%` });
  }

  draw(camera, target, focus, width, height, background) {
    if (this.canvas.width !== width || this.canvas.height !== height) this.renderer.setSize(width, height, false);
    const distance = camera.position.distanceTo(target);
    // A near plane as far off as it may be keeps the two faces of a plate apart in the depth buffer.
    camera.near = Math.max(0.02, Math.min(distance / 30, 1), this.bounds.distanceToPoint(camera.position) / 2);
    camera.far = camera.position.length() + 2 * this.size.length();
    camera.aspect = width / height;
    camera.updateProjectionMatrix();
    const [low, high] = [this.uniforms.low.value.copy(this.kept.min), this.uniforms.high.value.copy(this.kept.max)];
    if (focus) {
      // A section between the finding and the eye lets it be seen wherever in the hull it lies.
      const [axis, at] = [this.focusAxis, focus.getComponent(this.focusAxis)];
      if (camera.position.getComponent(axis) > at)
        high.setComponent(axis, Math.min(high.getComponent(axis), at + KEPT_IN_FRONT_M));
      else low.setComponent(axis, Math.max(low.getComponent(axis), at - KEPT_IN_FRONT_M));
    }
    // From afar, edges at full strength would hide the colours.
    this.uniforms.lineStrength.value = Math.min(0.55, Math.max(0.08, height / distance / 32));
    this.renderer.setClearColor(background);
    this.renderer.render(this.scene, camera);
  }

  /** Draws the whole model on another canvas, and leaves the user's camera alone. */
  copyOverview(copy) {
    const camera = this.camera.clone();
    const [target, position] = this.overview(copy.width / copy.height);
    camera.position.copy(position);
    camera.lookAt(target);
    this.draw(camera, target, null, copy.width, copy.height, 0xffffff);
    copy.getContext("2d").drawImage(this.canvas, 0, 0);
    this.redraw();
  }
}
