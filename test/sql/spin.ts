/** A task for the SQL worker that holds its thread until it is stopped. */
export function spin() {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
}
