// Watches a running worker, and ends it once it has died or is stuck.

const TICK_SECONDS = 0.25;

/** Why a request has no answer: the worker was stuck in it, or in one ahead of it. */
export class Stuck extends Error {
  /** @param {boolean} hadBegun */
  constructor(hadBegun) {
    super("it did not answer");
    this.hadBegun = hadBegun;
  }
}

/** @type {Set<{seconds: number}>} */
const hurries = new Set();

/** Until `work` ends, no request may take longer. @param {number} seconds @param {Promise<unknown>} work */
export function hurry(seconds, work) {
  const limit = { seconds };
  hurries.add(limit);
  work.finally(() => hurries.delete(limit));
}

/** @param {Worker} worker @param {import("./newWorker.js").Remote} remote @param {() => void} onLost */
export function supervise(worker, remote, onLost) {
  /** Rejecters of all that is under way, which a dead worker never answers. @type {Set<(cause: unknown) => void>} */
  const waiting = new Set();
  /** The requests to Python, which takes them in this order. @type {Set<{allowed: number, taken: number}>} */
  const queue = new Set();
  let isLost = false;

  // Counting ticks leaves out the time for which the tab or the computer slept.
  const watchdog = setInterval(() => {
    const [running] = queue;
    if (!running) return;
    running.taken += TICK_SECONDS;
    const allowed = Math.min(running.allowed, ...[...hurries].map(({ seconds }) => seconds));
    if (running.taken > allowed) giveUp(new Stuck(false));
  }, TICK_SECONDS * 1000);

  /** @param {unknown} cause */
  function giveUp(cause) {
    if (isLost) return;
    isLost = true;
    clearInterval(watchdog);
    worker.terminate();
    for (const reject of waiting) reject(cause);
    onLost();
  }

  /** @template T @param {Promise<T>} request @returns {Promise<T>} */
  const whileAlive = (request) =>
    new Promise((resolve, reject) => {
      if (isLost) reject("it stopped");
      waiting.add(reject);
      request.then(resolve, reject).finally(() => waiting.delete(reject));
    });

  /** @template T @param {Promise<T>} request @param {number} allowed seconds, once it is its turn */
  async function inTurn(request, allowed) {
    const place = { allowed, taken: 0 };
    queue.add(place);
    try {
      return await whileAlive(request);
    } catch (cause) {
      throw cause instanceof Stuck ? new Stuck(place.taken > 0) : cause;
    } finally {
      queue.delete(place);
    }
  }

  worker.onerror = (event) => giveUp(event.message);
  if (navigator.locks) {
    const lock = `solver ${crypto.randomUUID()}`;
    remote
      .holdLock(lock)
      .then(
        (/** @type {unknown} */ isHeld) =>
          isHeld && navigator.locks.request(lock, () => giveUp("it stopped")),
      )
      .catch(() => {});
  }
  return { giveUp, whileAlive, inTurn };
}
