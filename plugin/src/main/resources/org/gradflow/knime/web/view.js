// The page of every GradFlow view. KNIME shows it in a frame, and passes its messages on to the class Frames.
// Whatever comes back is set as text, never as markup.

const MILLISECONDS_A_FRAME = 250;
const SMALLEST_SIDE = 120;
const POINTER_GAP = 14;

const [caption, fault, choice, variant, stage, picture, values, controls, play, slider, time, facts] =
  "caption fault choice variant stage picture values controls play slider time facts"
    .split(" ")
    .map((id) => document.getElementById(id));

/** @type {Map<string, (answer: unknown) => void>} */
const waiting = new Map();
let requests = 0;

window.addEventListener("message", ({ source, data }) => {
  if (source === window.parent && data?.type === "UIExtensionResponse") {
    waiting.get(data.requestId)?.(data.payload);
    waiting.delete(data.requestId);
  }
});

/** Calls a method of the page that holds this one. */
function askKnime(method, ...params) {
  const requestId = `gradflow-${++requests}`;
  return new Promise((resolve) => {
    waiting.set(requestId, resolve);
    window.parent.postMessage({ type: "UIExtensionRequest", requestId, payload: { method, params } }, "*");
  });
}

const config = askKnime("getConfig");
const parsed = (json) => (typeof json === "string" ? JSON.parse(json) : json);

/** Calls a method of Frames. */
async function call(method, ...params) {
  const { projectId, workflowId, nodeId, extensionType } = await config;
  const dataServiceRequest = JSON.stringify({ jsonrpc: "2.0", id: ++requests, method: `view.${method}`, params });
  const request = { projectId, workflowId, nodeId, extensionType, serviceType: "data", dataServiceRequest };
  const answer = parsed(parsed(await askKnime("callNodeDataService", request))?.result);
  if (!answer || answer.error) {
    throw new Error(answer?.error.message ?? "KNIME gave no answer.");
  }
  return answer.result;
}

function say(element, text) {
  element.textContent = text;
  element.hidden = text === "";
}

const complain = (error) => say(fault, `The view cannot be drawn: ${error.message}`);

/** Makes work that runs once at a time. Calls that come meanwhile lead to one more run, which all of them await. */
function oneAtATime(work) {
  let running = null;
  let again = false;
  return () => {
    again = true;
    running ??= (async () => {
      while (again) {
        again = false;
        await work().catch(complain);
      }
      running = null;
    })();
    return running;
  };
}

/** @type {string[]} */
let times = [];

/** What the picture holds, which can lag behind the slider. @type {[index: number, width: number, height: number]?} */
let shown = null;

/** @type {{x: number, y: number}?} */
let pointer = null;

const label = (index) => `${times[index]} (${index + 1} of ${times.length})`;

const draw = oneAtATime(async () => {
  const sides = [stage.clientWidth, stage.clientHeight].map((side) => Math.max(SMALLEST_SIDE, side));
  const moment = times.length > 0 ? slider.valueAsNumber : 0;
  const wanted = [Math.max(0, variant.selectedIndex) * Math.max(1, times.length) + moment, ...sides];
  if (String(wanted) === String(shown)) {
    return;
  }
  picture.src = `data:image/png;base64,${await call("picture", ...wanted, window.devicePixelRatio)}`;
  [, picture.width, picture.height] = shown = wanted;
  picture.alt = times.length > 0 ? `The solution at ${times[moment]}` : "Figure";
  time.textContent = times.length > 0 ? label(moment) : "";
  slider.setAttribute("aria-valuetext", time.textContent);
  say(fault, "");
  values.hidden = true;
  read();
});

const read = oneAtATime(async () => {
  const [at, frame] = [pointer, shown];
  const lines = at && frame ? await call("values", ...frame, at.x, at.y) : [];
  say(values, pointer && frame === shown ? lines.join("\n") : "");
  if (!values.hidden) {
    const beside = (place, size, room) =>
      place + POINTER_GAP + size <= room ? place + POINTER_GAP : Math.max(0, place - POINTER_GAP - size);
    values.style.left = `${beside(at.x, values.offsetWidth, stage.clientWidth)}px`;
    values.style.top = `${beside(at.y, values.offsetHeight, stage.clientHeight)}px`;
  }
});

/** The run of the player that may go on; none while it is paused. @type {object?} */
let playing = null;

function pause() {
  playing = null;
  play.textContent = "Play";
}

/** Shows every frame up to the last, and skips none however slowly they come. */
async function playOn() {
  const run = (playing = {});
  play.textContent = "Pause";
  const last = times.length - 1;
  for (let index = slider.valueAsNumber === last ? 0 : slider.valueAsNumber + 1; playing === run; index++) {
    slider.valueAsNumber = index;
    await Promise.all([draw(), new Promise((resolve) => setTimeout(resolve, MILLISECONDS_A_FRAME))]);
    if (index === last && playing === run) {
      pause();
    }
  }
}

async function open() {
  const content = await call("content");
  times = content.times;
  say(caption, content.caption);
  for (const [name, text] of content.facts) {
    facts.appendChild(document.createElement("dt")).textContent = name;
    facts.appendChild(document.createElement("dd")).textContent = text;
  }
  facts.hidden = content.facts.length === 0;
  variant.append(...content.variants.map((name) => new Option(name)));
  choice.hidden = content.variants.length < 2;
  variant.addEventListener("change", draw);
  controls.hidden = times.length === 0;
  play.disabled = slider.disabled = times.length < 2;
  slider.value = slider.max = String(Math.max(0, times.length - 1));
  time.style.width = `${times.reduce((widest, _, index) => Math.max(widest, label(index).length), 0)}ch`;

  play.addEventListener("click", () => (playing ? pause() : playOn()));
  slider.addEventListener("input", () => {
    pause();
    draw();
  });
  picture.addEventListener("pointermove", (event) => {
    pointer = { x: event.offsetX, y: event.offsetY };
    read();
  });
  picture.addEventListener("pointerleave", () => {
    pointer = null;
    values.hidden = true;
  });
  new ResizeObserver(draw).observe(stage);
}

open().catch(complain);
