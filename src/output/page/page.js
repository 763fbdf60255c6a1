// The page is whole without this script. It adds zooming, choosing a stop, ticks that last, and a
// street map if the library and the tiles can be had.
"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const [view, drawing] = [byId("view"), byId("drawing")];

/** Every row of every route, with its position, the leg that leads to it, and their elements. */
const stops = data.routes.flatMap((route, r) =>
  route.stops.map((stop, s) => ({
    ...stop,
    colour: route.colour,
    row: byId(`stop-${r}-${s}`),
    path: byId(`leg-${r}-${s}`),
    pin: byId(stop.pin),
  })),
);
let chosen = null;

// Some browsers refuse storage to a page that is opened from a file.
function recall(key) {
  try { return localStorage.getItem(`tsp3opt ${key}`); } catch { return null; }
}
function remember(key, value) {
  try { localStorage.setItem(`tsp3opt ${key}`, value); } catch { /* It lasts until the page closes. */ }
}

/** The drawing is zoomed by making it larger, and moved by scrolling. */
const drawn = {
  zoom: 1,
  /** Puts a point, given as shares of the drawing's sides, in the middle. */
  look([x, y], zoom) {
    this.zoom = Math.min(Math.max(zoom, 1), 256);
    drawing.style.setProperty("--zoom", this.zoom);
    view.scrollTo(x * drawing.offsetWidth - view.clientWidth / 2, y * drawing.offsetHeight - view.clientHeight / 2);
  },
  zoomBy(steps) {
    const x = (view.scrollLeft + view.clientWidth / 2) / view.scrollWidth;
    const y = (view.scrollTop + view.clientHeight / 2) / view.scrollHeight;
    this.look([x, y], this.zoom * 2 ** steps);
  },
  showAll() {
    this.look([0.5, 0.5], 1);
  },
  mark(stop) {
    byId("chosen-leg").setAttribute("d", stop.path?.getAttribute("d") ?? "");
  },
  show(stop) {
    const place = [stop.pin.style.left, stop.pin.style.top].map((share) => parseFloat(share) / 100);
    if (!stop.path) return this.look(place, 4);
    const [leg, all] = [stop.path.getBBox(), stop.path.ownerSVGElement.viewBox.baseVal];
    const pixels = drawing.offsetWidth / this.zoom / all.width;
    const fit = Math.min(view.clientWidth / leg.width, view.clientHeight / leg.height) / pixels;
    const middle = [(leg.x + leg.width / 2) / all.width, (leg.y + leg.height / 2) / all.height];
    this.look(middle, Math.min(0.6 * fit, 2 * Math.sqrt(stops.length)));
  },
};
let picture = drawn;

function choose(stop) {
  for (const element of [chosen?.row, chosen?.pin]) element?.classList.remove("chosen");
  for (const element of [stop.row, stop.pin]) element.classList.add("chosen");
  chosen = stop;
  picture.mark(stop);
}

function onPin(element, stop) {
  element.addEventListener("click", (event) => {
    event.preventDefault();
    choose(stop);
    stop.row.scrollIntoView();
  });
}

function baseMap(container, options) {
  const { tiles, isRaster } = data.map;
  const raster = {
    version: 8,
    sources: { tiles: { type: "raster", tiles: [tiles], tileSize: 256, maxzoom: 19 } },
    layers: [{ id: "tiles", type: "raster", source: "tiles" }],
  };
  const style = isRaster ? raster : tiles;
  return new maplibregl.Map({ container, style, bounds: data.map.bounds, attributionControl: false, ...options });
}

function arrowImage() {
  const pen = Object.assign(document.createElement("canvas"), { width: 20, height: 20 }).getContext("2d");
  Object.assign(pen, { strokeStyle: "white", lineWidth: 3 });
  pen.stroke(new Path2D("M7 5l6 5l-6 5"));
  return pen.getImageData(0, 0, 20, 20);
}

function features(chosenStops, type, key) {
  const feature = (stop) => ({
    type: "Feature",
    properties: { colour: stop.colour },
    geometry: { type, coordinates: stop[key] },
  });
  return { type: "FeatureCollection", features: chosenStops.filter((stop) => stop[key]).map(feature) };
}

function drawRoutes(map) {
  const colour = (name) => getComputedStyle(drawing).getPropertyValue(name).trim();
  const line = (id, source, color, width) => map.addLayer({
    id, source, type: "line",
    layout: { "line-cap": "round", "line-join": "round" },
    paint: { "line-color": color, "line-width": ["interpolate", ["linear"], ["zoom"], 11, width / 2, 16, width] },
  });
  const arrows = (source, minzoom) => map.addLayer({
    id: `${source}-arrows`, source, minzoom, type: "symbol",
    layout: { "symbol-placement": "line", "symbol-spacing": 60, "icon-image": "route-arrow" },
  });
  map.addSource("route-gaps", { type: "geojson", data: features(stops, "LineString", "gap") });
  map.addSource("route-legs", { type: "geojson", data: features(stops, "LineString", "leg") });
  map.addSource("route-chosen", { type: "geojson", data: features([], "LineString", "leg") });
  map.addSource("route-stops", { type: "geojson", data: features(stops, "Point", "position") });
  map.addImage("route-arrow", arrowImage(), { pixelRatio: 2 });
  line("route-edges", "route-legs", "white", 9);
  line("route-legs", "route-legs", ["get", "colour"], 6);
  arrows("route-legs", 14);
  const dotted = { "line-color": colour("--faint"), "line-width": 1.5, "line-dasharray": [2, 2] };
  map.addLayer({ id: "route-gaps", source: "route-gaps", type: "line", paint: dotted });
  line("route-chosen", "route-chosen", colour("--chosen"), 9);
  arrows("route-chosen", 0);
  const paint = { "circle-radius": 3, "circle-color": colour("--ink"), "circle-stroke-color": "white", "circle-stroke-width": 1 };
  map.addLayer({ id: "route-stops", source: "route-stops", type: "circle", paint });
}

/** Gives the map a copy of each pin that is in sight and has room, by the drawing's own rule. */
function placePins(map, markers) {
  const [[west, south], [east]] = data.map.bounds;
  const width = map.project([east, south]).x - map.project([west, south]).x;
  const [sight, middle] = [map.getBounds(), map.getCenter().lng];
  const isInSight = ([east, north]) => sight.contains([east - 360 * Math.round((east - middle) / 360), north]);
  markers.splice(0).forEach((marker) => marker.remove());
  for (const stop of stops.filter((stop) => stop.pin.hash === `#${stop.row.id}`)) {
    const hasRoom = parseFloat(stop.pin.style.getPropertyValue("--from")) < width;
    if (stop.pin !== chosen?.pin && !(hasRoom && isInSight(stop.position))) continue;
    const element = stop.pin.cloneNode(true);
    element.removeAttribute("id");
    element.setAttribute("aria-label", `Stop ${element.text}`);
    element.style.left = element.style.top = "";
    onPin(element, stop);
    markers.push(new maplibregl.Marker({ element }).setLngLat(stop.position).addTo(map));
  }
}

/** A style names its own sources. Only the text of their credits is taken. */
function credit(map) {
  const credits = Object.keys(map.getStyle().sources).map((id) => map.getSource(id).attribution ?? "");
  const text = new DOMParser().parseFromString([...new Set(credits)].join(" "), "text/html").body.textContent;
  if (data.map.addsCredits && text.trim()) byId("credit").textContent = text;
}

/** A live map does not print well, so the drawing gets a still picture of it to lie on. */
function underlay() {
  const frame = document.body.appendChild(document.createElement("div"));
  const height = 900 / drawing.style.getPropertyValue("--aspect");
  frame.style.cssText = `position: fixed; top: 0; left: -999px; width: 900px; height: ${height}px`;
  const map = baseMap(frame, { interactive: false, pixelRatio: 2, fadeDuration: 0 });
  map.once("idle", () => {
    drawing.prepend(Object.assign(new Image(), { src: map.getCanvas().toDataURL(), alt: "" }));
    map.remove();
    frame.remove();
  });
}

function startMap() {
  // The whole route is shown clear of the buttons and the credit.
  const padding = { top: 0, right: 48, bottom: 12, left: 0 };
  const map = baseMap(byId("map"), { dragRotate: false, touchPitch: false, maxZoom: 19, fitBoundsOptions: { padding } });
  const markers = [];
  map.touchZoomRotate.disableRotation();
  map.keyboard.disableRotation();
  map.once("load", () => {
    credit(map);
    drawRoutes(map);
    picture = {
      zoomBy: (steps) => map.zoomTo(map.getZoom() + steps),
      showAll: () => map.fitBounds(data.map.bounds, { padding, duration: 400 }),
      mark(stop) {
        map.getSource("route-chosen").setData(features([stop], "LineString", "leg"));
        placePins(map, markers);
      },
      show(stop) {
        const bounds = new maplibregl.LngLatBounds(stop.position, stop.position);
        stop.leg?.forEach((point) => bounds.extend(point));
        map.fitBounds(bounds, { padding: 56, maxZoom: 17, duration: 400 });
      },
    };
    map.on("moveend", () => placePins(map, markers));
    placePins(map, markers);
    if (chosen) picture.mark(chosen);
    document.body.classList.add("mapped");
    map.once("idle", underlay);
  });
}

const APPS = {
  "Google Maps": (place) => `https://www.google.com/maps/dir/?api=1&destination=${place}`,
  "Apple Maps": (place) => `https://maps.apple.com/?daddr=${place}`,
  "Waze": (place) => `https://waze.com/ul?ll=${place}&navigate=yes`,
  "another app": (place) => `geo:${place}?q=${place}`,
};

function offerApps(select) {
  const relink = () => document.querySelectorAll(".go").forEach((link) => {
    link.href = APPS[select.value](link.dataset.place);
  });
  select.append(...Object.keys(APPS).map((app) => new Option(app, app, false, app === recall("app"))));
  select.addEventListener("change", () => {
    remember("app", select.value);
    relink();
  });
  relink();
  byId("apps").hidden = false;
}

/** A phone may reload the page when its driver comes back to it. Yesterday's ticks are dropped. */
function keepTicks(boxes) {
  const TEN_HOURS = 36e6;
  const [time, ticks = ""] = (recall(data.key) ?? "").split(" ");
  const save = () => remember(data.key, `${Date.now()} ${boxes.map((box) => +box.checked).join("")}`);
  boxes.forEach((box, index) => {
    box.checked = ticks[index] === "1" && Date.now() - time < TEN_HOURS;
    box.addEventListener("change", save);
  });
}

for (const stop of stops) {
  if (stop.pin.hash === `#${stop.row.id}`) onPin(stop.pin, stop);
  stop.row.addEventListener("click", (event) => {
    if (event.target.closest("a, input")) return;
    choose(stop);
    picture.show(stop);
  });
}
byId("closer").addEventListener("click", () => picture.zoomBy(1));
byId("farther").addEventListener("click", () => picture.zoomBy(-1));
byId("all").addEventListener("click", () => picture.showAll());
byId("controls").hidden = false;
document.body.classList.add("scripted");
keepTicks([...document.querySelectorAll(".stop input")]);
if (byId("apps")) offerApps(byId("apps").querySelector("select"));

function tryMap() {
  try { startMap(); } catch (error) { console.warn("The drawing stays, since there is no map:", error); }
}
if (window.maplibregl) tryMap();
else byId("library")?.addEventListener("load", tryMap);
