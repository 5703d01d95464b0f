"use strict";

// A Player steps through one failure. Its position counts the steps taken: 0 is
// before the first, and positions past the last go round the loop again.
class Player {
  constructor(root) {
    const all = (selector) => [...root.querySelectorAll(selector)];
    this.root = root;
    this.steps = all(".step");
    this.loopLength = all(".loop .step").length;
    this.ends = all(".end");
    this.sources = all(".source");
    this.variables = new Map(all(".variables > div").map((box) =>
      [box.firstChild.textContent, { box, initial: box.lastChild.textContent }]));
    this.controls = root.querySelector(".controls");
    this.blamed = this.line(root.querySelector(".panes").dataset.blame);
    this.blamed?.classList.add("blame");
    if (this.controls) this.connect();
    // Nothing can be scrolled into view while the failure is shut.
    root.addEventListener("toggle", () => this.show(this.position));
    this.show(this.steps.length);
  }

  connect() {
    this.controls.hidden = false;
    this.slider = this.controls.querySelector("input");
    this.slider.max = this.steps.length;
    this.slider.addEventListener("input", () => this.show(this.slider.valueAsNumber));
    for (const button of this.controls.querySelectorAll("button")) {
      button.addEventListener("click", () => this.go(button.dataset.go));
    }
    this.steps.forEach((step, i) => step.addEventListener("click", () => this.show(i + 1)));
  }

  target(direction) {
    const most = this.loopLength ? Infinity : this.steps.length;
    return {
      first: 0,
      back: Math.max(this.position - 1, 0),
      forward: Math.min(this.position + 1, most),
      last: this.steps.length,
    }[direction];
  }

  go(direction) {
    this.show(this.target(direction));
  }

  show(position) {
    this.position = position;
    const extra = Math.max(position - this.steps.length, 0);
    const lap = extra ? Math.ceil(extra / this.loopLength) : 0;
    const count = position - lap * this.loopLength;
    const loopStart = this.steps.length - this.loopLength;
    const taken = lap ? [...this.steps, ...this.steps.slice(loopStart, count)] : this.steps.slice(0, count);
    const now = taken.at(-1);

    this.steps.forEach((step, i) => {
      step.classList.toggle("now", step === now);
      step.classList.toggle("later", i >= count);
    });
    reveal(now ?? this.steps[0], ".timeline");
    this.markLines(taken, count === this.steps.length && !this.loopLength);
    this.showVariables(taken);
    if (!this.controls) return;

    this.slider.value = count;
    for (const button of this.controls.querySelectorAll("button")) {
      button.setAttribute("aria-disabled", this.target(button.dataset.go) === position);
    }
    const number = (step) => step.querySelector(".number")?.textContent;
    let text = "before the first step";
    if (now) text = number(now) ? `step ${number(now)} of ${number(this.steps.findLast(number))}` : "steps left out";
    if (this.loopLength && count > loopStart) text += `, lap ${lap + 1}`;
    this.controls.querySelector("output").textContent = text;
  }

  // markLines puts each goroutine's tag beside the line that it last ran.
  markLines(taken, ended) {
    const places = new Map();
    for (const item of ended ? [...taken, ...this.ends] : taken) {
      const tag = item.querySelector(".tag");
      if (tag) places.set(tag.textContent, { tag, at: item.dataset.at || places.get(tag.textContent)?.at });
    }
    for (const old of this.root.querySelectorAll(".source .tag")) old.remove();
    this.root.querySelector(".source .now")?.classList.remove("now");
    for (const { tag, at } of places.values()) this.line(at)?.firstChild.append(tag.cloneNode(true));

    const mover = taken.at(-1)?.querySelector(".tag")?.textContent;
    this.line(taken.at(-1)?.dataset.at)?.classList.add("now");
    const marked = this.root.querySelector(".source .tag");
    reveal(this.line(places.get(mover)?.at) ?? marked?.closest("div") ?? this.blamed, ".source");
  }

  showVariables(taken) {
    const values = new Map([...this.variables].map(([name, { initial }]) => [name, initial]));
    let before = new Map();
    for (const step of taken) {
      before = new Map();
      for (const [name, value] of JSON.parse(step.dataset.changes ?? "[]")) {
        before.set(name, values.get(name));
        values.set(name, value);
      }
    }
    for (const [name, { box }] of this.variables) {
      box.classList.toggle("changed", before.has(name));
      box.lastChild.textContent = values.get(name);
      if (before.get(name)) {
        const old = document.createElement("del");
        old.textContent = before.get(name);
        box.lastChild.prepend(old, " ");
      }
    }
    reveal(this.root.querySelector(".changed"), ".variables");
  }

  // line finds the element for a place such as "lock.go:12".
  line(at = "") {
    const colon = at.lastIndexOf(":");
    return this.sources.find((source) => source.dataset.file === at.slice(0, colon))?.children[at.slice(colon + 1) - 1];
  }

  // pixelsInView gives the height of the part of the failure that is on the screen.
  pixelsInView() {
    const { top, bottom } = this.root.getBoundingClientRect();
    return this.root.open ? Math.min(bottom, innerHeight) - Math.max(top, 0) : 0;
  }
}

// reveal scrolls an element's pane, and never the page, so that the buttons stay under the pointer.
function reveal(element, paneSelector) {
  const pane = element?.closest(paneSelector);
  if (!pane) return;
  const inner = element.getBoundingClientRect();
  const outer = pane.getBoundingClientRect();
  const margin = outer.height / 6;
  if (inner.top < outer.top + margin || inner.bottom > outer.bottom - margin) {
    pane.scrollTop += inner.top - outer.top - outer.height / 2;
  }
}

const players = [...document.querySelectorAll(".failure")].map((root) => new Player(root));

// Keys go to the failure that has the focus, or else to the one that fills most of the screen.
document.addEventListener("keydown", (event) => {
  const direction = { ArrowLeft: "back", ArrowRight: "forward", Home: "first", End: "last" }[event.key];
  if (!direction || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const visible = players.filter((player) => player.controls && player.pixelsInView() > 0);
  visible.sort((a, b) => b.pixelsInView() - a.pixelsInView());
  const player = visible.find(({ root }) => root.contains(document.activeElement)) ?? visible[0];
  if (!player) return;
  event.preventDefault();
  player.go(direction);
});

function openLinkedFailure() {
  const linked = document.querySelector(".failure:target");
  if (linked) linked.open = true;
}
addEventListener("hashchange", openLinkedFailure);
addEventListener("load", openLinkedFailure);
