// The tools round the 3D view: what is shown, in which colours, where it is cut, and what is selected.

const RECOGNISED_VIEWS = ["panels", "spans", "spaces"];
const CUT_NAMES = ["Cut across", "Cut along", "Cut level"];
const CUT_STEPS = 1000;

class Controls {
  constructor(run, viewer) {
    Object.assign(this, { run, viewer, schemes: {}, switchedOff: new Set(), selected: new Set() });
    this.cuts = [0, 1, 2].map((axis) => this.addCut(axis));
    byId("view").addEventListener("change", () => this.changeView());
    for (const id of ["hide-shell", "only-failures"]) byId(id).addEventListener("change", () => this.paint());
    this.changeView();
  }

  /** The name of the layer that takes clicks. */
  get layer() {
    return RECOGNISED_VIEWS.includes(byId("view").value) ? byId("view").value : "model";
  }

  scheme(view) {
    return (this.schemes[view] ??= SCHEMES[view](this.run));
  }

  changeView() {
    if (this.layer !== this.lastLayer) this.select([], false);
    this.lastLayer = this.layer;
    this.switchedOff.clear();
    const { title, entries, chosen } = this.scheme(byId("view").value);
    const used = new Set(chosen);
    const entry = ({ label, colour }, index) => {
      const element = button(
        "",
        () => {
          if (!this.switchedOff.delete(index)) this.switchedOff.add(index);
          element.setAttribute("aria-pressed", !this.switchedOff.has(index));
          this.paint();
        },
        swatch(colour),
        label,
      );
      element.title = "Hide or show these";
      element.setAttribute("aria-pressed", true);
      return used.has(index) && element;
    };
    byId("legend").replaceChildren(
      make("div", make("b", title), entries.map(entry), !used.size && make("p", "None was found.")),
    );
    byId("hide-shell").disabled = this.layer === "spans" || this.layer === "spaces";
    byId("only-failures").disabled = this.layer === "spaces";
    this.paint();
  }

  addCut(axis) {
    const slider = Object.assign(make("input"), { type: "range", id: `cut-${axis}`, max: CUT_STEPS, value: 0 });
    const cut = { slider, label: make("label"), isFromHigh: OVERVIEW[axis] > 0 };
    cut.label.htmlFor = slider.id;
    slider.addEventListener("input", () => this.applyCuts());
    const flip = button(
      "",
      () => {
        cut.isFromHigh = !cut.isFromHigh;
        if (slider.valueAsNumber) slider.value = CUT_STEPS - slider.value;
        this.applyCuts();
      },
      "Flip",
    );
    flip.title = "Keep the other side";
    byId("cuts").append(make("div.cut", cut.label, slider, flip));
    return cut;
  }

  applyCuts(isUncut = false) {
    const { bounds, size, kept } = this.viewer;
    const { order, signs, origin } = this.run.frame;
    const { min: low, max: high } = kept.copy(bounds).expandByScalar(size.length());
    this.cuts.forEach(({ slider, label, isFromHigh }, axis) => {
      const depth = isUncut ? 0 : (slider.value / CUT_STEPS) * size.getComponent(axis);
      const at = isFromHigh ? bounds.max.getComponent(axis) - depth : bounds.min.getComponent(axis) + depth;
      if (depth) (isFromHigh ? high : low).setComponent(axis, at);
      const where = `: ${"xyz"[order[axis]]} ${((at + origin[axis]) * signs[axis]).toFixed(2)} m`;
      label.textContent = CUT_NAMES[axis] + (depth ? where : "");
    });
    this.viewer.redraw();
  }

  paint() {
    const { run, viewer, layer, selected } = this;
    const view = byId("view").value;
    const { entries, chosen } = this.scheme(view);
    const [hidesShell, onlyFailures] = ["hide-shell", "only-failures"].map(
      (id) => byId(id).checked && !byId(id).disabled,
    );
    const stateOf = (piece, row, isShell, fails) => {
      if (selected.has(row)) return SELECTED;
      if (hidesShell && isShell) return HIDDEN;
      return this.switchedOff.has(chosen[piece]) || (onlyFailures && !fails()) ? OUTLINED : SOLID;
    };
    viewer.layer("model").paint((piece) => {
      const number = run.piecePart[piece];
      const { isShell, status, kind } = run.parts[number];
      const isPanel = run.piecePart[piece - 1] === number;
      if (layer !== "model") return [GREY, isPanel || kind !== "plate" ? HIDDEN : OUTLINED];
      if (isPanel && view !== "status") return [GREY, HIDDEN];
      const fails = () => (view === "status" ? run.pieceStatus[piece] : status) === FAIL;
      return [entries[chosen[piece]].colour, stateOf(piece, number, isShell, fails)];
    });
    if (layer !== "model") {
      viewer.layer(layer).paint((piece) => {
        const { id, isShell } = run[layer][piece];
        return [
          entries[chosen[piece]].colour,
          stateOf(piece, piece, isShell, () => run.status[run.resultsOf(id)[0]] === FAIL),
        ];
      });
    }
    viewer.uniforms.fade.value = !selected.size ? 0 : viewer.focus ? 0.72 : 0.45;
    this.applyCuts();
    viewer.show([...new Set(["model", layer])]);
  }

  /** `rows` are parts, or the panels, spans or spaces of the view shown. */
  select(rows, keepsFocus) {
    this.selected = new Set(rows);
    if (!keepsFocus) this.viewer.focus = null;
    this.paint();
  }

  /** Selects parts of the model, and flies to a point of the model's frame if one is given. */
  reveal(parts, point, manner = {}) {
    if (this.layer !== "model") {
      byId("view").value = "status";
      this.changeView();
    }
    if (point) {
      const [wanted, box] = [new Set(parts), new THREE.Box3()];
      this.viewer
        .layer("model")
        .boxes.forEach((each, piece) => wanted.has(this.run.piecePart[piece]) && box.union(each));
      this.viewer.flyTo(this.run.local(point), box, manner);
    }
    this.select(parts, Boolean(point));
  }

  reset() {
    for (const { slider } of this.cuts) slider.value = 0;
    byId("hide-shell").checked = byId("only-failures").checked = false;
    this.viewer.reset();
    this.changeView();
  }

  /** The whole model by status, whatever the screen shows. Failures show through what hides them. */
  copyOverview(canvas) {
    const { run, viewer } = this;
    viewer.layer("model").paint((piece) => {
      const status = run.pieceStatus[piece];
      return [run.statusColours[status], status === FAIL ? SELECTED : SOLID];
    });
    viewer.uniforms.fade.value = 0;
    this.applyCuts(true);
    viewer.show(["model"]);
    viewer.copyOverview(canvas);
    this.paint();
  }
}
