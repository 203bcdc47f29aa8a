// The scripts of this folder are joined into one module. They make every node here, from
// attributes and plain text, so that nothing that a user typed is ever read as markup.

function element(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

function shape(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else node.setAttribute(name, value);
  }
  node.append(...children.filter(Boolean));
  return node;
}

// Without a needless change, which a screen reader might announce.
function write(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

// The index of the point of a rising axis at or before `value`, and the next point's weight.
function bracket(axis, value) {
  const index = Math.max(0, Math.min(axis.findLastIndex((at) => at <= value), axis.length - 2));
  const gap = axis[index + 1] - axis[index];
  return [index, gap > 0 ? Math.max(0, Math.min(1, (value - axis[index]) / gap)) : 0];
}

function interpolate(axis, values, value) {
  const [index, share] = bracket(axis, value);
  return share ? values[index] + share * (values[index + 1] - values[index]) : values[index];
}
