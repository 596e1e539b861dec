import assert from "node:assert/strict";
import { test } from "node:test";
import { maxSteps, mergeWithinMs, UndoStack } from "../../src/store/undo";

function stackOf(...steps: string[]): UndoStack<string> {
  const stack = new UndoStack("placeholder");
  for (const step of steps) stack.push(step);
  return stack;
}

/** Every step that undo reaches, oldest first. */
function unwind(stack: UndoStack<string>): string[] {
  const steps = [stack.present.value];
  while (stack.canUndo.value) {
    stack.undo();
    steps.unshift(stack.present.value);
  }
  return steps;
}

test("redo retraces undo, until a new step is taken", () => {
  const stack = stackOf("a", "b", "c");
  assert.deepEqual(unwind(stack), ["a", "b", "c"]);
  stack.undo();
  stack.redo();
  assert.deepEqual([stack.present.value, stack.canRedo.value], ["b", true]);
  stack.push("d");
  assert.equal(stack.canRedo.value, false);
  assert.deepEqual(unwind(stack), ["a", "b", "d"]);
});

test("a slider's moves are one step, until it rests or another is moved", () => {
  const stack = stackOf("start");
  for (const [n, step] of ["r1", "r2", "r3"].entries()) stack.push(step, "r", n * (mergeWithinMs - 1));
  stack.push("r4", "r", 4 * mergeWithinMs);
  stack.push("K1", "K", 4 * mergeWithinMs);
  assert.deepEqual(unwind(stack), ["start", "r3", "r4", "K1"]);
});

test("a move after an undo does not swallow the step that undo came to", () => {
  const stack = stackOf("a");
  stack.push("r1", "r", 0);
  stack.undo();
  stack.push("r2", "r", 1);
  assert.deepEqual(unwind(stack), ["a", "r2"]);
});

test("only the newest steps are kept", () => {
  const steps = Array.from({ length: maxSteps + 50 }, (_, n) => `${n}`);
  assert.deepEqual(unwind(stackOf(...steps)), steps.slice(-maxSteps - 1));
});

test("refused steps leave no trace, and a cleared stack keeps only the present", () => {
  const stack = stackOf("a", "b", "bad", "worse");
  stack.revertTo("b");
  assert.equal(stack.canRedo.value, false);
  assert.deepEqual(unwind(stack), ["a", "b"]);
  stack.clear();
  assert.deepEqual([stack.present.value, stack.canUndo.value, stack.canRedo.value], ["a", false, false]);
});
