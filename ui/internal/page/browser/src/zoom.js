// Pans and zooms a drawing, by moving its viewBox.

/** A drag shorter than this many pixels is a click. */
const leastDrag = 5;

export class Zoom {
  /** Whether the pointer has just been dragging, so that its click picks nothing. */
  dragged = false;
  #svg;
  #whole;
  #scale = 1;
  #centre;
  /** @type {Map<number, DOMPoint>} */
  #pointers = new Map();

  /** @param {SVGSVGElement} svg @param {() => boolean} takesWheel even without Ctrl, which is also how a pinch arrives */
  constructor(svg, takesWheel) {
    const { width, height } = svg.viewBox.baseVal;
    this.#svg = svg;
    this.#whole = { width, height };
    this.#centre = { x: width / 2, y: height / 2 };
    svg.style.setProperty("--width", String(width));
    svg.style.setProperty("--height", String(height));
    svg.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey && !takesWheel()) return;
      event.preventDefault();
      this.by(Math.exp(-Math.max(-40, Math.min(event.deltaY, 40)) / 150), new DOMPoint(event.x, event.y));
    }, { passive: false });
    svg.addEventListener("pointerdown", (event) => {
      this.dragged = false;
      if (event.button === 0) this.#pointers.set(event.pointerId, new DOMPoint(event.x, event.y));
    });
    svg.addEventListener("pointermove", (event) => this.#drag(event));
    for (const kind of /** @type {const} */ (["pointerup", "pointercancel", "pointerleave"])) {
      svg.addEventListener(kind, (event) => this.#pointers.delete(event.pointerId));
    }
  }

  /** @param {PointerEvent} event */
  #drag({ pointerId, x, y }) {
    const from = this.#pointers.get(pointerId), to = new DOMPoint(x, y);
    if (!from || (!this.dragged && Math.hypot(x - from.x, y - from.y) < leastDrag)) return;
    this.dragged = true;
    this.#svg.setPointerCapture(pointerId);
    const other = [...this.#pointers].find(([id]) => id !== pointerId)?.[1];
    if (other) this.by(Math.hypot(x - other.x, y - other.y) / (Math.hypot(from.x - other.x, from.y - other.y) || 1), other);
    else this.pan(x - from.x, y - from.y);
    this.#pointers.set(pointerId, to);
  }

  /** The pixels on the screen for one of the drawing. */
  get #size() {
    return this.#svg.getScreenCTM()?.a || 1;
  }

  /** Moves the drawing by so many pixels. @param {number} right @param {number} down */
  pan(right, down) {
    this.#centre = { x: this.#centre.x - right / this.#size, y: this.#centre.y - down / this.#size };
    this.#apply();
  }

  /** @param {number} factor @param {DOMPoint} [fixed] the point of the screen that stays where it is */
  by(factor, fixed) {
    const largest = 6; // times the natural size
    const scale = Math.max(1, this.#scale * Math.min(factor, Math.max(1, largest / this.#size))), kept = this.#scale / scale;
    const { x, y } = fixed?.matrixTransform(this.#svg.getScreenCTM()?.inverse()) ?? this.#centre;
    this.#centre = { x: x + (this.#centre.x - x) * kept, y: y + (this.#centre.y - y) * kept };
    this.#scale = scale;
    this.#apply();
  }

  fit() {
    this.#scale = 1;
    this.#apply();
  }

  /** Brings a part of the drawing into sight. @param {Element} element */
  reveal(element) {
    const inner = element.getBoundingClientRect(), outer = this.#svg.getBoundingClientRect();
    if (inner.left >= outer.left && inner.right <= outer.right && inner.top >= outer.top && inner.bottom <= outer.bottom) return;
    this.pan((outer.left + outer.right - inner.left - inner.right) / 2, (outer.top + outer.bottom - inner.top - inner.bottom) / 2);
  }

  #apply() {
    const width = this.#whole.width / this.#scale, height = this.#whole.height / this.#scale;
    const left = Math.min(Math.max(this.#centre.x - width / 2, 0), this.#whole.width - width);
    const top = Math.min(Math.max(this.#centre.y - height / 2, 0), this.#whole.height - height);
    this.#centre = { x: left + width / 2, y: top + height / 2 };
    this.#svg.setAttribute("viewBox", `${left} ${top} ${width} ${height}`);
    this.#svg.classList.toggle("zoomed", this.#scale > 1);
  }
}
