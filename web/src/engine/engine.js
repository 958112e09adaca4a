// The page's side of the worker: starts it, reports on it, and replaces it after a failure.

import { signal } from "@preact/signals";
import { collectPost, deliver, endHelpers, forgetHelpers } from "./helpers.js";
import { launch, watched } from "./launch.js";
import { noteIdle } from "./rest.js";
import { distrustSnapshot } from "./snapshots.js";
import { Stuck, supervise } from "./supervisor.js";

const STUCK = "The solver did not answer, so it was restarted. Your table is safe.";

/** @typedef {{phase: "loading" | "ready" | "failed", fraction?: number, message?: string}} State */
export const engine = signal(/** @type {State} */ ({ phase: "loading", fraction: 0 }));

/** Whether the solver was replaced while nobody was waiting for it. */
export const wasRestarted = signal(false);
export const restarts = signal(0);
let openRequests = 0;

/** @type {ReturnType<typeof connect> | undefined} */
let connection;

/** What to call each part of the Python, and what still works without it. @type {Record<Part, [name: string, comfort: string]>} */
const PARTS = {
  files: ["Support for files and the board", "Your table is safe."],
  workbooks: ["Excel support", "CSV still works."],
};

/** The part that a request is waiting for, and the share of it that has arrived. */
export const installing = signal(
  /** @type {{name: string, fraction: number} | undefined} */ (undefined),
);

/** @param {unknown} error @returns {string} of a Python traceback, only the last line */
const causeOf = (error) =>
  `${error instanceof Error ? error.message : error}`.trim().split("\n").at(-1) ?? "";

/** @param {unknown} error of a download */
const adviceOn = (error) =>
  error instanceof Error && error.name === "HostFault"
    ? "Reload the page, or else tell whoever runs this site."
    : "Check your connection and try again.";

async function connect() {
  const { worker, remote, isRestored } = await launch((fraction) => {
    engine.value = { phase: "loading", fraction };
  }).catch((error) => {
    throw new Error(`The solver could not start (${causeOf(error)}). ${adviceOn(error)}`);
  });
  engine.value = { phase: "ready" };
  noteIdle(!openRequests);
  return { remote, isRestored, ...supervise(worker, remote, restart) };
}

function restart() {
  forgetHelpers();
  wasRestarted.value = !openRequests;
  connection = installing.value = undefined;
  startEngine();
  restarts.value += 1;
}

/** @param {import("./newWorker.js").Remote} remote @param {Part} part @returns {Promise<string | undefined>} a message, if it failed */
async function install(remote, part) {
  const [name, comfort] = PARTS[part];
  try {
    await watched(
      (onProgress) => remote.installPart(part, onProgress),
      (fraction) => {
        installing.value = { name, fraction };
      },
    );
  } catch (error) {
    return `${name} could not be loaded (${causeOf(error)}). ${adviceOn(error)} ${comfort}`;
  } finally {
    installing.value = undefined;
  }
}

/** Starts the solver, unless it is up or on its way. */
export function startEngine() {
  if (!connection) {
    connection = connect();
    connection.catch((error) => {
      connection = undefined;
      engine.value = { phase: "failed", message: error.message };
    });
  }
  return connection;
}

/**
 * Asks the bridge, waiting for it to start if need be. Every failure comes back as `error`.
 * @template {keyof Requests} Name
 * @param {Name} name
 * @param {Parameters<Requests[Name]>[0]} request
 * @param {object} [options]
 * @param {Uint8Array} [options.data] a file's bytes
 * @param {number} [options.seconds] how long it may take before the worker counts as stuck
 * @returns {Promise<ReturnType<Requests[Name]> & {error?: Fault}>}
 */
export async function ask(name, request, { data, seconds = Infinity } = {}) {
  /** @param {string} message @returns {any} */
  const failure = (message, wasStuck = false) => ({ error: { message, wasStuck } });
  const connected = await startEngine().catch(() => undefined);
  if (!connected) return failure("That needs the solver, which has not started.");
  const { remote, isRestored, whileAlive, inTurn, giveUp } = connected;
  async function send() {
    const text = JSON.stringify({ ...request, post: collectPost() });
    const { letters, ...answer } = JSON.parse(
      await inTurn(remote.handle(name, text, data), seconds),
    );
    deliver(letters ?? []);
    if ("stop" in request && request.stop) endHelpers();
    return answer;
  }
  openRequests += 1;
  noteIdle(false);
  try {
    for (;;) {
      const answer = await send();
      if (!answer.needs) return answer;
      const message = await whileAlive(install(remote, answer.needs));
      if (message) return failure(message);
    }
  } catch (error) {
    if (error instanceof Stuck) {
      // What only stood in line goes to the new worker, which has no search to advance.
      const isLost = error.hadBegun || name === "advance";
      return isLost ? failure(STUCK, true) : ask(name, request, { data, seconds });
    }
    // The bridge answers for Python's own errors, so the runtime itself is lost.
    if (isRestored) distrustSnapshot();
    giveUp(error);
    const cause = causeOf(error);
    return failure(`The solver broke down (${cause}) and was restarted. Your table is safe.`);
  } finally {
    openRequests -= 1;
    noteIdle(!openRequests);
  }
}
