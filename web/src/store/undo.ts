/** A value with undo and redo. */
import { batch, computed, type Signal, signal } from "@preact/signals";

export const maxSteps = 200;
export const mergeWithinMs = 1200;

export class UndoStack<Step> {
  readonly present: Signal<Step>;
  private readonly past = signal<Step[]>([]);
  private readonly future = signal<Step[]>([]);
  readonly canUndo = computed(() => this.past.value.length > 0);
  readonly canRedo = computed(() => this.future.value.length > 0);
  private last: { key: string; at: number } | undefined;

  /** Undo never comes back to the placeholder. */
  constructor(private readonly placeholder: Step) {
    this.present = signal(placeholder);
  }

  /** Steps with the same key in quick succession, as from a dragged slider, are undone together. */
  push(step: Step, key?: string, now = performance.now()): void {
    const merges = this.last !== undefined && key === this.last.key && now - this.last.at < mergeWithinMs;
    this.last = key === undefined ? undefined : { key, at: now };
    const before = this.present.peek();
    batch(() => {
      if (!merges && before !== this.placeholder) this.past.value = [...this.past.peek().slice(1 - maxSteps), before];
      this.future.value = [];
      this.present.value = step;
    });
  }

  undo = (): void => this.travel(this.past, this.future);
  redo = (): void => this.travel(this.future, this.past);

  /** Goes back to a step, and forgets those after it. */
  revertTo = (step: Step): void => {
    const index = this.past.peek().lastIndexOf(step);
    this.last = undefined;
    batch(() => {
      if (index >= 0) this.past.value = this.past.peek().slice(0, index);
      this.present.value = step;
    });
  };

  /** Makes the present step the only one. */
  clear = (): void =>
    batch(() => {
      this.past.value = [];
      this.future.value = [];
    });

  private travel(from: Signal<Step[]>, to: Signal<Step[]>): void {
    const step = from.peek().at(-1);
    if (step === undefined) return;
    this.last = undefined;
    batch(() => {
      from.value = from.peek().slice(0, -1);
      to.value = [...to.peek(), this.present.peek()];
      this.present.value = step;
    });
  }
}
