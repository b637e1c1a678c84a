// Reads what report_packing.py wrote. A result is a number: its place in each of the columns.

const STATUSES = ["fail", "review", "not_checked", "advisory", "pass"];
const [FAIL, REVIEW, NOT_CHECKED, ADVISORY, PASS] = STATUSES.keys();

function startsOf(lengths) {
  const starts = new Uint32Array(lengths.length + 1);
  lengths.forEach((length, index) => (starts[index + 1] = starts[index] + length));
  return starts;
}

/** From all their lowest bytes, then all their second bytes, and so on. */
function wholeNumbers(bytes) {
  const count = bytes.length / 4;
  const numbers = new Int32Array(count);
  for (let at = 0; at < count; at++) {
    numbers[at] = bytes[at] | (bytes[at + count] << 8) | (bytes[at + 2 * count] << 16) | (bytes[at + 3 * count] << 24);
  }
  return numbers;
}

async function unpack(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = letters.charCodeAt(index);
  const buffer = await new Response(
    new Response(bytes).body.pipeThrough(new DecompressionStream("gzip")),
  ).arrayBuffer();
  const headLength = new DataView(buffer).getUint32(0, true);
  const content = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, 8, headLength)));
  for (const [name, [kind, offset, length]] of Object.entries(content.layout)) {
    const start = 8 + headLength + offset;
    if (kind === "i4") content[name] = wholeNumbers(new Uint8Array(buffer, start, 4 * length));
    else content[name] = new (kind === "f4" ? Float32Array : Float64Array)(buffer, start, length);
  }
  return new Run(content);
}

class Run {
  constructor(content) {
    Object.assign(this, content);
    this.listStarts = startsOf(this.listLengths);
    this.stepStarts = startsOf(this.stepLengths);
    this.worstFirst = Array.from(this.status.keys()).sort((a, b) => this.bySeverity(a, b));
    for (const part of this.parts) part.results = [];
    for (const result of this.worstFirst) {
      for (const part of this.list(this.resultParts[result])) this.parts[part].results.push(result);
    }
  }

  list(number) {
    return this.listItems.subarray(this.listStarts[number], this.listStarts[number + 1]);
  }

  bySeverity(a, b) {
    return this.status[a] - this.status[b] || (this.utilisation[b] || 0) - (this.utilisation[a] || 0);
  }

  text(column, result) {
    return this.texts[this[column][result]];
  }

  point(result) {
    return Array.from(this.point_m.subarray(3 * result, 3 * result + 3));
  }

  resultsOf(element) {
    this.byElement ??= grouped(this.worstFirst, (result) => this.text("element", result));
    return this.byElement.get(element) ?? [];
  }

  steps(working) {
    return Array.from(this.list(working), (step) => {
      const [value, ...numbers] = this.stepValues.subarray(this.stepStarts[step], this.stepStarts[step + 1]);
      return { ...this.quantities[this.stepQuantity[step]], value, numbers };
    });
  }

  /** From the model's axes to the ship's: forward, to port and up. */
  turned(vector) {
    return this.frame.order.map((source, axis) => vector[source] * this.frame.signs[axis]);
  }

  /** From the model's frame to that of the 3D view. */
  local(point) {
    return this.turned(point).map((value, axis) => value - this.frame.origin[axis]);
  }
}
