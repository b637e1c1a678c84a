// Builds the page's elements. Strings always become text nodes, so no name can turn into markup.

const byId = (id) => document.getElementById(id);

/** `tag` may carry classes, as in "p.quiet". Children that are false, null or empty are left out. */
function make(tag, ...children) {
  const [name, ...classes] = tag.split(".");
  const element = document.createElement(name);
  element.classList.add(...classes);
  element.append(...children.flat(Infinity).filter(Boolean));
  return element;
}

function button(classes, onClick, ...children) {
  const element = make(`button${classes}`, ...children);
  element.addEventListener("click", () => onClick(element));
  return element;
}

function swatch(colour) {
  const element = make("i.swatch");
  element.style.background = `rgb(${colour})`;
  return element;
}

/** A list that grows by one page at a time. */
function paged(items, render, pageSize = 40) {
  const list = make("div");
  let shown = 0;
  const more = button(".more", addPage);
  function addPage() {
    more.before(...items.slice(shown, (shown += pageSize)).map((item) => render(item)));
    more.textContent = `Show more (${whole(items.length - shown)} left)`;
    if (shown >= items.length) more.remove();
  }
  list.append(more);
  addPage();
  return list;
}

/** `heading` is a title and what stands to the right of it. The content is built when it is first opened. */
function folded(classes, heading, content, isOpen = false) {
  const [title, tail] = heading;
  const summary = make("summary", tail, " ", title);
  const element = make(`details${classes}`, summary);
  const fill = () => element.childElementCount === 1 && element.append(make("div", content()));
  summary.addEventListener("click", fill);
  element.open = isOpen;
  if (isOpen) fill();
  return element;
}

function facts(pairs) {
  return make(
    "dl",
    pairs.filter(([, value]) => value).map(([name, value]) => [make("dt", name), make("dd", value)]),
  );
}

function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key).push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
