// Further workers for a long search. py_solvers/page/helpers.py hires them and writes the letters.

import { proxy } from "comlink";
import { newWorker } from "./newWorker.js";
import { keptSnapshot } from "./snapshots.js";
import { supervise } from "./supervisor.js";

const MOST_WORKERS = 8;
const MEMORY_SHARE = 4;
/** Only Chromium tells, and never more than 8. */
const ASSUMED_GIGABYTES = 4;
/** A helper without work is kept this long for the next search, which saves it a start. */
const IDLE_MILLISECONDS = 30_000;

/** @typedef {{number?: number, deliver: (letter: string) => void, end: () => void}} Helper */

/** @type {Set<Helper>} */
const helpers = new Set();
/** The numbers that have had a letter, so that a lost helper is not started again. @type {Set<number>} */
const hired = new Set();
/** @type {Letter[]} */
let replies = [];

/** What goes to the leading worker with each request. */
export function collectPost() {
  const { hardwareConcurrency = 1, deviceMemory = ASSUMED_GIGABYTES } = navigator;
  const post = {
    cores: Math.min(hardwareConcurrency, MOST_WORKERS) - 1,
    memory: Math.floor((deviceMemory * 2 ** 30) / MEMORY_SHARE),
    replies,
  };
  replies = [];
  return post;
}

/** @param {Letter[]} letters */
export function deliver(letters) {
  for (const [number, letter] of letters) {
    const helper = helperFor(number) ?? (letter && !hired.has(number) ? hire(number) : undefined);
    if (letter) helper?.deliver(letter);
    else if (helper) helper.number = undefined;
  }
}

export function endHelpers() {
  for (const helper of helpers) helper.end();
}

/** For a new leading worker, which counts its helpers afresh. */
export function forgetHelpers() {
  endHelpers();
  hired.clear();
  replies = [];
}

/** @param {number | undefined} number */
const helperFor = (number) => [...helpers].find((helper) => helper.number === number);

/** @param {number} number */
function hire(number) {
  hired.add(number);
  try {
    return Object.assign(helperFor(undefined) ?? startHelper(), { number });
  } catch {
    replies.push([number, null]);
  }
}

/** @returns {Helper} */
function startHelper() {
  const { worker, remote } = newWorker("helper");
  let idleTimer = 0;
  const { giveUp, whileAlive } = supervise(worker, remote, () => {
    clearTimeout(idleTimer);
    helpers.delete(helper);
    if (helper.number) replies.push([helper.number, null]);
  });
  const started = whileAlive(
    keptSnapshot().then((snapshot) =>
      snapshot ? remote.restore(snapshot) : remote.start(proxy(() => {})),
    ),
  );

  /** @param {string} letter @param {number | undefined} number whose letter it was when it came */
  async function answer(letter, number) {
    await started;
    if (!number || number !== helper.number) return;
    const { reply, error } = JSON.parse(await whileAlive(remote.help(letter)));
    if (error) throw error;
    replies.push([number, reply]);
  }

  let inLine = Promise.resolve();
  /** @type {Helper} */
  const helper = {
    deliver(letter) {
      const { number } = helper;
      clearTimeout(idleTimer);
      const mine = inLine.then(() => answer(letter, number)).catch(giveUp);
      inLine = mine;
      mine.then(() => {
        if (inLine === mine) idleTimer = setTimeout(helper.end, IDLE_MILLISECONDS);
      });
    },
    end: () => giveUp("it is no longer needed"),
  };
  helpers.add(helper);
  return helper;
}
