// Draws a picture on a canvas, where it can be zoomed to the pixel and moved.
import {ink} from './chart.js';
import {byId, onClick} from './dom.js';

const CLOSEST = 32;
const KEY_STEP = 40;
const TICK = 6;
/** A very long line would leave the picture too flat to see, so its lines are spread to this height. */
const LEAST_HEIGHT = 96;
const KEY_MOVES = {ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1]};

/**
 * Returns a function that shows an `image`, with its `lost` rows and its `pauses`, or nothing for null.
 * `onPoint` is told which pixel is under the pointer, or null.
 */
export function zoomable(canvas, onPoint) {
  const source = document.createElement('canvas');
  let picture = null;
  let zoom = null;
  let [left, top] = [0, 0];
  let pointer = null;

  const fitting = () => Math.min(canvas.clientWidth / source.width, canvas.clientHeight / source.height, CLOSEST);
  const across = () => zoom ?? fitting();
  const down = () => Math.max(across(), Math.min(1, LEAST_HEIGHT / source.height));
  const pixelAt = ([x, y]) => [(x - left) / across(), (y - top) / down()];

  function draw() {
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    Object.assign(canvas, {width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio)});
    byId('zoom').textContent = picture && width ? `${Math.round(100 * across())}%` : '';
    if (!picture || !width) return onPoint(null, null);
    const [wide, tall] = [source.width * across(), source.height * down()];
    left = Math.round(Math.min(0, Math.max(left, width - wide)));
    top = Math.round(Math.min(0, Math.max(top, height - tall)));
    const context = canvas.getContext('2d');
    context.scale(devicePixelRatio, devicePixelRatio);
    context.imageSmoothingEnabled = across() < 1;
    context.drawImage(source, left, top, wide, tall);
    // Each mark is a whole pixel high or more, so that zooming out cannot hide it.
    context.fillStyle = ink('lost');
    for (const row of picture.lost) {
      const from = Math.floor(top + row * down());
      context.fillRect(0, from, left + wide, Math.ceil(top + (row + 1) * down()) - from);
    }
    context.fillStyle = ink('accent');
    picture.pauses.forEach((row) => context.fillRect(Math.min(width, left + wide) - TICK, Math.floor(top + row * down()), TICK, 1));
    return point();
  }

  function point() {
    const [x, y] = pointer && picture ? pixelAt(pointer).map(Math.floor) : [-1, -1];
    return x >= 0 && y >= 0 && x < source.width && y < source.height ? onPoint(x, y) : onPoint(null, null);
  }

  /** Goes to the next power of two, with what is at `about` staying there. */
  function step(direction, about = [canvas.clientWidth / 2, Math.min(canvas.clientHeight, source.height * down()) / 2]) {
    if (!picture) return;
    const [x, y] = pixelAt(about);
    const power = Math.log2(across());
    const next = Math.min(CLOSEST, 2 ** (direction > 0 ? Math.floor(power) + 1 : Math.ceil(power) - 1));
    zoom = next > fitting() ? next : null;
    [left, top] = [about[0] - x * across(), about[1] - y * down()];
    draw();
  }

  function move(x, y) {
    [left, top] = [left + x, top + y];
    draw();
  }

  onClick('zoom-in', () => step(1));
  onClick('zoom-out', () => step(-1));
  onClick('zoom-fit', () => {
    zoom = null;
    draw();
  });
  canvas.addEventListener('wheel', (event) => {
    event.preventDefault();
    if (event.deltaY) step(-event.deltaY, [event.offsetX, event.offsetY]);
  }, {passive: false});
  canvas.addEventListener('pointerdown', (event) => canvas.setPointerCapture(event.pointerId));
  canvas.addEventListener('pointermove', (event) => {
    const before = pointer;
    pointer = [event.offsetX, event.offsetY];
    if (event.buttons && before) move(pointer[0] - before[0], pointer[1] - before[1]);
    else point();
  });
  canvas.addEventListener('pointerleave', () => {
    pointer = null;
    point();
  });
  canvas.addEventListener('keydown', (event) => {
    const direction = {'+': 1, '=': 1, '-': -1}[event.key];
    const towards = KEY_MOVES[event.key];
    if (event.ctrlKey || event.metaKey || !(direction || towards)) return;
    event.preventDefault();
    if (direction) step(direction);
    else move(KEY_STEP * towards[0], KEY_STEP * towards[1]);
  });
  new ResizeObserver(draw).observe(canvas);

  return (next) => {
    picture = next;
    if (next) Object.assign(source, {width: next.image.width, height: next.image.height}).getContext('2d').putImageData(next.image, 0, 0);
    draw();
  };
}
