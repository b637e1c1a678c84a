// Starts the page. If this fails, the summary in plain HTML stays as it is.

async function start() {
  const run = await unpack(byId("data").textContent);
  const viewer = Viewer.open(run);
  const controls = viewer && new Controls(run, viewer);
  const details = new Details(run, controls);
  new Findings(run, details);

  if (viewer) {
    viewer.onPick = (hit) => {
      if (!hit) return details.close();
      const row = controls.layer === "model" ? run.piecePart[hit.piece] : hit.piece;
      if (controls.layer === "model") details.showPart(row, hit.point);
      else details.showElement(controls.layer, run[controls.layer][row]);
      markCurrent(null);
      controls.select([row], true);
    };
    byId("reset").addEventListener("click", () => {
      details.close();
      controls.reset();
    });
  } else {
    byId("workspace").classList.add("flat");
    byId("no-webgl").hidden = false;
  }
  for (const link of document.querySelectorAll("[data-list]")) {
    link.addEventListener("click", () => details.showRows(link.dataset.list, link.dataset.rows.split(" ").map(Number)));
  }
  byId("close").addEventListener("click", () => details.close());
  addEventListener("keydown", (event) => event.key === "Escape" && details.close());
  byId("print").addEventListener("click", () => print());
  addEventListener("beforeprint", () => preparePrint(run, controls));
  document.body.dataset.ready = "";
}

start();
