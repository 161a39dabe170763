// The lists of the panel. A long one starts short, since a tree may have a million names.
const $ = id => document.getElementById(id);
const colours = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#7b5ea7", "#8c8c2a"];
const grey = "#b9c0ca";
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
const counted = (count, one, many) => `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

const button = (textContent, onclick) => element("button", { type: "button", className: "link", textContent, onclick });

// A button that gives way to what it promises.
const more = (text, rest) => button(text, event => event.target.replaceWith(...rest()));

// A name is quoted as in CSV where a reader could not tell its ends.
const listed = names => names.map(name => (/^$|^\s|\s$|[,"\r\n]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name)).join(", ");

// The button copies each list of names as a line, however little of them the panel shows.
function offerCopy(copy, textContent, lists) {
  Object.assign(copy, { hidden: false, textContent });
  copy.onclick = async () => {
    try {
      await navigator.clipboard.writeText(lists().map(names => `${listed(names)}\n`).join(""));
      copy.textContent = "Copied";
    } catch {
      copy.textContent = "The browser does not let this page copy";
    }
  };
}

function listing(names, colour) {
  const first = 40, item = element("li");
  item.append(element("b", { textContent: `${names.length.toLocaleString("en")}: ` }), listed(names.slice(0, first)));
  if (names.length > first) item.append(more(`and ${(names.length - first).toLocaleString("en")} more`, () => [`, ${listed(names.slice(first))}`]));
  item.style.borderColor = colour;
  return item;
}

// Each click shows up to ten times as many items.
function listings(groups, itemOf, count = 4) {
  const rest = groups.slice(count), items = groups.slice(0, count).map(itemOf);
  return rest.length === 0 ? items : [...items, more(counted(rest.length, "more class", "more classes"), () => listings(rest, itemOf, Math.min(10 * count, 40000)))];
}
