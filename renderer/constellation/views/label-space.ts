/** In pixels. */
export interface Rectangle {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const CELL_PX = 48;

/** What is already drawn in a view, filed by cells so that a label is compared with its neighbours only. */
export class LabelSpace {
  readonly #cells: (Rectangle[] | undefined)[];
  readonly #columns: number;
  readonly #rows: number;

  constructor(widthPx: number, heightPx: number) {
    this.#columns = Math.floor(widthPx / CELL_PX) + 1;
    this.#rows = Math.floor(heightPx / CELL_PX) + 1;
    this.#cells = new Array<Rectangle[] | undefined>(this.#columns * this.#rows);
  }

  take(area: Rectangle): void {
    this.#someCell(area, (cell) => {
      const taken = this.#cells[cell];
      if (taken) taken.push(area);
      else this.#cells[cell] = [area];
      return false;
    });
  }

  isFree(area: Rectangle): boolean {
    const overlaps = ({ left, top, right, bottom }: Rectangle): boolean =>
      left < area.right && right > area.left && top < area.bottom && bottom > area.top;
    return !this.#someCell(area, (cell) => this.#cells[cell]?.some(overlaps) ?? false);
  }

  #someCell({ left, top, right, bottom }: Rectangle, test: (cell: number) => boolean): boolean {
    const lastColumn = Math.min(this.#columns - 1, Math.floor(right / CELL_PX));
    const lastRow = Math.min(this.#rows - 1, Math.floor(bottom / CELL_PX));
    for (let row = Math.max(0, Math.floor(top / CELL_PX)); row <= lastRow; row++)
      for (let column = Math.max(0, Math.floor(left / CELL_PX)); column <= lastColumn; column++)
        if (test(row * this.#columns + column)) return true;
    return false;
  }
}
