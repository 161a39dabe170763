// The lists of the panel. A long one starts short, since a tree may have a million names.
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
const counted = (count, one, many) => `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

// A button that gives way to what it promises.
function more(textContent, rest) {
  const button = element("button", { type: "button", className: "more", textContent });
  button.addEventListener("click", () => button.replaceWith(...rest()));
  return button;
}

function listing(names, colour) {
  const first = 40, item = element("li");
  item.append(element("b", { textContent: `${names.length.toLocaleString("en")}: ` }), names.slice(0, first).join(", "));
  if (names.length > first) item.append(more(`and ${(names.length - first).toLocaleString("en")} more`, () => [`, ${names.slice(first).join(", ")}`]));
  item.style.borderColor = colour;
  return item;
}

// Each click shows up to ten times as many items.
function listings(groups, itemOf, count = 4) {
  const rest = groups.slice(count), items = groups.slice(0, count).map(itemOf);
  return rest.length === 0 ? items : [...items, more(counted(rest.length, "more class", "more classes"), () => listings(rest, itemOf, Math.min(10 * count, 40000)))];
}
