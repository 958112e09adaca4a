// Gathers the licence of everything that the site ships. A package without one fails the build.

import { readdirSync, readFileSync } from "node:fs";
import { version } from "pyodide";

/** @typedef {[title: string, text: string]} Section */

/** @param {string} path */
const textAt = (path) => readFileSync(path, "utf8");

/** Pyodide's package has no licence file, and no list of its parts. @returns {Section[]} */
function ofPyodide() {
  const parts = textAt("licences/pyodide.txt");
  if (!parts.startsWith(`Pyodide ${version} `)) {
    throw new Error(`Check web/licences/pyodide.txt against Pyodide ${version}.`);
  }
  const texts = readdirSync("licences")
    .filter((file) => file !== "pyodide.txt")
    .sort()
    .map((file) => [file.replace(/\.txt$/, ""), textAt(`licences/${file}`)]);
  return [["Pyodide", parts], ...texts];
}

/** Every package that the page depends on, directly or not. @returns {Section[]} */
function ofScripts() {
  const { packages } = JSON.parse(textAt("package-lock.json"));
  const apart = ["pyodide", ...Object.keys(packages["node_modules/pyodide"].dependencies)];
  return Object.entries(packages).flatMap(([folder, { dev, devOptional, version }]) => {
    const name = folder.split("node_modules/").at(-1);
    if (!name || dev || devOptional || apart.includes(name)) return [];
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    if (!file) throw new Error(`${name} has no licence file.`);
    return [[`${name} ${version}`, textAt(`${folder}/${file}`)]];
  });
}

/** @param {string} text */
const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** @param {Section[]} ofPython */
export function licences(ofPython) {
  const sections = [...ofPyodide(), ...ofPython, ...ofScripts()];
  const lead = "This site includes the work of others.";
  const parts = sections.map(([title, text]) => `<h2>${title}</h2><pre>${escaped(text)}</pre>`);
  return {
    text: [lead, ...sections.map(([title, text]) => `== ${title} ==\n\n${text}`)].join("\n\n"),
    html:
      '<!doctype html><html lang="en"><meta charset="utf-8"><title>Licences</title>' +
      `<meta name="color-scheme" content="light dark"><h1>Licences</h1><p>${lead}</p>` +
      parts.join("\n"),
  };
}
