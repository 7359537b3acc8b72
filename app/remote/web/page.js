// The viewer's page: the live picture, and one page of stored frames at a time.
"use strict";

/** @typedef {{number: number, time: string, motion: boolean, url: string}} Frame */
/** @typedef {{frames: Frame[], previous: ?string, next: ?string, live: ?string, live_age_s: ?number}} Page */

const NEWEST = "/frames?before=99999999999&limit=60";
const REFRESH_MS = 2000;
// Longer than an exact frame takes.
const STANDING_S = 10;

/** @param {string} id @returns {HTMLElement} */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {string} key @returns {string} */
const word = (key) => document.body.dataset[key] ?? "";
/** @param {string} id @param {boolean} enabled @returns {void} */
const enable = (id, enabled) => void part(id).toggleAttribute("disabled", !enabled);

const picture = /** @type {HTMLImageElement} */ (part("picture"));
const download = /** @type {HTMLAnchorElement} */ (part("download"));
const scrub = /** @type {HTMLInputElement} */ (part("scrub"));

/** @type {Page} */
let page = { frames: [], previous: null, next: null, live: null, live_age_s: null };
// Null while live.
/** @type {?Frame} */
let shown = null;
let followsNewest = true;
let playTimer = 0;
// By address.
/** @type {Map<string, HTMLElement>} */
let thumbnails = new Map();

/** @returns {number} */
const place = () => page.frames.findIndex((frame) => frame.url === shown?.url);

/** @param {string} time @returns {string} */
const spell = (time) => new Date(time).toLocaleString(document.documentElement.lang, { hourCycle: "h23" });
/** @param {Frame} frame @returns {string} */
const describe = (frame) => spell(frame.time) + (frame.motion ? ` · ${word("motion")}` : "");

/** @returns {string} */
function describeLive() {
  const stands = !part("offline").hidden || (page.live_age_s ?? 0) > STANDING_S;
  return stands && page.live ? `${word("standing")} ${spell(page.live)}` : word("live");
}

// The ring may delete a frame while somebody looks at it, so the download is of a copy.
/** @param {Frame} frame @returns {Promise<void>} */
async function keepForDownload(frame) {
  const answer = await fetch(location.origin + frame.url);
  const copy = await answer.blob();

  if (!answer.ok || shown !== frame) return;
  URL.revokeObjectURL(download.href);
  download.href = URL.createObjectURL(copy);
}

/** @param {Frame} frame @returns {HTMLElement} */
function makeThumbnail(frame) {
  const button = document.createElement("button");
  const image = Object.assign(new Image(), { loading: "lazy", alt: "", src: frame.url });

  image.onerror = () => button.setAttribute("hidden", "");
  button.append(image, new Date(frame.time).toLocaleTimeString("en-GB"));
  button.classList.toggle("motion", frame.motion);
  button.setAttribute("aria-label", describe(frame));
  button.onclick = () => {
    choose(frame);
    picture.scrollIntoView({ block: "nearest" });
  };
  return button;
}

/** @returns {void} */
function refreshControls() {
  const hasFrames = page.frames.length > 0;

  part("live").setAttribute("aria-pressed", String(!shown));
  part("play").textContent = word(playTimer ? "stop" : "play");
  part("caption").textContent = shown ? describe(shown) : describeLive();
  part("caption").classList.toggle("motion", shown?.motion ?? false);
  part("no-frames").hidden = hasFrames;
  scrub.max = String(Math.max(page.frames.length - 1, 0));
  scrub.value = shown ? String(place()) : scrub.max;
  enable("scrub", hasFrames);
  enable("play", hasFrames);
  enable("next-motion", page.frames.some((frame) => frame.motion));
  enable("older", page.previous !== null);
  enable("newer", page.next !== null || !followsNewest);
  thumbnails.forEach((button, url) => button.setAttribute("aria-current", String(url === shown?.url)));
}

/** @param {string} address @returns {Promise<void>} */
async function load(address) {
  const wasOffline = !part("offline").hidden;

  try {
    // A relative address would carry a password from the page's own, which fetch() refuses.
    page = await (await fetch(location.origin + address)).json();
    part("offline").hidden = true;
  } catch {
    part("offline").hidden = false;
    refreshControls();
    return;
  }
  if (wasOffline && !shown) picture.src = `/stream.mjpg?${Date.now()}`;
  thumbnails = new Map(page.frames.map((frame) => [frame.url, thumbnails.get(frame.url) ?? makeThumbnail(frame)]));
  part("frames").replaceChildren(...[...thumbnails.values()].reverse());
  refreshControls();
}

/** @param {?Frame} frame @returns {void} */
function show(frame) {
  shown = frame;
  URL.revokeObjectURL(download.href);
  download.href = frame?.url ?? "/snapshot.png";
  download.download = frame?.url.split("/").pop() ?? "snapshot.png";
  picture.src = frame?.url ?? `/stream.mjpg?${Date.now()}`;
  refreshControls();
}

/** @returns {void} */
function stopPlaying() {
  clearTimeout(playTimer);
  playTimer = 0;
}

/** @param {?Frame} frame @returns {void} */
function choose(frame) {
  stopPlaying();
  show(frame);
  if (frame) keepForDownload(frame);
}

// Keeps the frames' own pace, but for long pauses.
/** @param {number} index @returns {void} */
function playFrom(index) {
  const [frame, next] = page.frames.slice(index);
  const gap = next ? Date.parse(next.time) - Date.parse(frame.time) : 0;

  playTimer = next ? window.setTimeout(() => playFrom(index + 1), Math.min(Math.max(gap, 100), 1000)) : 0;
  show(frame);
}

/** @param {?string} address @returns {Promise<void>} */
async function turnTo(address) {
  stopPlaying();
  followsNewest = address === null;
  await load(address ?? NEWEST);
}

part("live").onclick = () => {
  choose(null);
  turnTo(null);
};
part("play").onclick = () => {
  if (playTimer) choose(shown);
  else playFrom(Math.max(place(), 0) % Math.max(page.frames.length - 1, 1));
};
part("next-motion").onclick = () => {
  const starts = page.frames.filter((frame, i) => frame.motion && !page.frames[i - 1]?.motion);
  choose(starts.find((frame) => frame.number > (shown?.number ?? -1)) ?? starts[0]);
};
part("older").onclick = () => turnTo(page.previous);
part("newer").onclick = () => turnTo(page.next);
scrub.oninput = () => choose(page.frames[scrub.valueAsNumber]);
picture.onerror = () => {
  if (shown) part("caption").textContent = word("gone");
  else part("offline").hidden = false;
};

// The list stands still while somebody looks through it.
setInterval(() => !shown && followsNewest && !document.hidden && load(NEWEST), REFRESH_MS);
load(NEWEST);
