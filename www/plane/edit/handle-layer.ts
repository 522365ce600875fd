// Shows handles as buttons over the scene, so that mouse, touch and keyboard can all move them.
import type { InputError, Page, Scenario } from '../../shared/engine.ts';
import { distance, minus, plus, times } from '../../shared/model/pair.ts';
import { Emitter } from '../../shared/model/emitter.ts';
import { byId, create, refusalOf, update } from '../../shared/ui/dom.ts';
import { notify } from '../../shared/ui/notice.ts';
import type { PlaneContext } from '../context.ts';
import { pixelIn } from '../scene/gestures.ts';
import { ARROWS } from '../scene/view-controls.ts';
import { tidyAt, tidyPair } from './handle.ts';
import type { Handle } from './handle.ts';
import { objectiveHandles } from './objective-handles.ts';
import { UNSUITED, isAboutRegularizer } from './refusal.ts';
import { RegularizerHandles } from './regularizer-handles.ts';
import { setHandles } from './set-handles.ts';

/** A press becomes a drag after this many pixels. */
const DRAG_THRESHOLD = 3;
/** φ’s centre is often on a corner of D. A handle within so many pixels of it steps aside. */
const COVERED = 12;
const ASIDE: Page.Pair = [-17, 17];
const KEY_PIXELS = 8;
const FINE_KEY_PIXELS = 1;

export class HandleLayer {
  /** An edit was tried; the detail is why it was refused, if it was. */
  readonly tried = new Emitter<[InputError | undefined]>();
  #selectedName = '';
  #hasNotice = false;
  readonly #regularizer = new RegularizerHandles();
  readonly #buttons = new Map<string, HTMLButtonElement>();
  readonly #layer = byId('handles');
  readonly #context: PlaneContext;

  constructor(context: PlaneContext) {
    this.#context = context;
    context.playback.frame.listen(() => this.#place());
  }

  /** The handle that was last touched or focused. */
  get selected(): Handle | undefined {
    return this.#find(this.#selectedName);
  }

  apply(changes: Partial<Scenario> | undefined): void {
    if (!changes) return;
    if (this.#hasNotice) notify('');
    const error = this.#context.session.edit(changes);
    // The start can be dragged with any panel open, so this is said over the scene.
    this.#hasNotice = isAboutRegularizer(error) && !changes.regularizer;
    if (error && this.#hasNotice) notify(refusalOf(UNSUITED, error));
    else this.tried.emit(error);
  }

  #handles(): Handle[] {
    const { session, settings, camera } = this.#context;
    const start: Handle = {
      name: 'Start',
      role: 'start',
      at: session.facts.start,
      moveTo: (to) => ({ start: to }),
    };
    if (settings.values.panel !== 'edit') return [start];
    const tidy = tidyAt(camera.view.scale);
    return [
      ...setHandles(session.scenario.set, camera.sight, tidy),
      ...objectiveHandles(session.facts.bowl, camera.frame, tidy),
      ...this.#regularizer.of(
        session.scenario.regularizer,
        session.facts.regularizerBowl,
        camera.frame,
        tidy,
      ),
      start,
    ];
  }

  #find(name: string): Handle | undefined {
    return this.#handles().find((handle) => handle.name === name);
  }

  #pixelOf({ at, role }: Handle, all: Handle[]): Page.Pair {
    const { camera } = this.#context;
    const [pixel, centre] = [camera.pixelOf(at), all.find((handle) => handle.role === 'phi')];
    const isCovered =
      centre && !role.startsWith('phi') && distance(pixel, camera.pixelOf(centre.at)) < COVERED;
    return isCovered ? plus(pixel, ASIDE) : pixel;
  }

  #place(): void {
    const { camera } = this.#context;
    const handles = this.#handles();
    for (const [name, button] of this.#buttons) {
      // A corner can vanish while it is dragged, and come back.
      if (button.matches('.held') || handles.some((handle) => handle.name === name)) continue;
      button.remove();
      this.#buttons.delete(name);
    }
    for (const handle of handles) {
      const [button, pixel] = [
        this.#buttons.get(handle.name) ?? this.#addButton(handle),
        this.#pixelOf(handle, handles),
      ];
      update(button, { hidden: !camera.shows(pixel) && !button.matches('.held, :focus') });
      button.style.translate = pixel.map((length) => `${length.toFixed(1)}px`).join(' ');
      button.classList.toggle('selected', handle.name === this.#selectedName);
      if (!handle.armFrom) continue;
      const [x, y] = minus(pixel, camera.pixelOf(handle.armFrom));
      button.style.setProperty('--arm-length', `${Math.hypot(x, y).toFixed(1)}px`);
      button.style.setProperty('--arm-angle', `${Math.atan2(y, x).toFixed(3)}rad`);
    }
  }

  #addButton({ name, role }: Handle): HTMLButtonElement {
    const button = create('button', {
      class: `handle ${role}`,
      'aria-label': name,
      title: name,
      'aria-describedby': 'handle-help',
    });
    const use = (action: (handle: Handle) => void) => {
      const handle = this.#find(name);
      if (handle) action(handle);
    };
    button.addEventListener('focus', () => this.#select(name));
    button.addEventListener('pointerdown', (event) =>
      use((handle) => this.#drag(button, handle, event)),
    );
    button.addEventListener('keydown', (event) => use((handle) => this.#key(handle, event)));
    button.addEventListener('dblclick', () => use(({ removal }) => this.apply(removal)));
    this.#buttons.set(name, button);
    return this.#layer.appendChild(button);
  }

  #select(name: string): void {
    this.#selectedName = name;
    this.#context.playback.redraw();
  }

  #focus(name: string): void {
    this.#place();
    this.#buttons.get(name)?.focus();
    this.#select(name);
  }

  #moveToPixel(handle: Handle, pixel: Page.Pair): void {
    const { camera } = this.#context;
    this.apply(handle.moveTo(tidyPair(camera.pointAt(pixel), tidyAt(camera.view.scale))));
  }

  /** A pressed `add` handle makes its vertex exactly on the edge, where the polygon stays convex. */
  #press(handle: Handle): void {
    if (handle.role === 'add') this.apply(handle.moveTo(handle.at));
  }

  /** Every move is applied to the scenario as it was when the drag began. */
  #drag(button: HTMLButtonElement, handle: Handle, down: PointerEvent): void {
    if (down.button !== 0) return;
    const pressed = pixelIn(this.#layer, down);
    const offset = minus(this.#pixelOf(handle, this.#handles()), pressed);
    const drag = new AbortController();
    let hasMoved = false;
    button.setPointerCapture(down.pointerId);
    button.classList.add('held');
    this.#select(handle.name);
    this.#press(handle);

    const move = (event: PointerEvent) => {
      const pixel = pixelIn(this.#layer, event);
      hasMoved ||= distance(pixel, pressed) >= DRAG_THRESHOLD;
      if (hasMoved) this.#moveToPixel(handle, plus(pixel, offset));
    };
    const release = () => {
      drag.abort();
      button.classList.remove('held');
      this.#focus(handle.successor ?? handle.name);
    };
    button.addEventListener('pointermove', move, drag);
    button.addEventListener('lostpointercapture', release, drag);
  }

  #key(handle: Handle, event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (arrow && handle.role !== 'add') {
      const step = times(arrow, event.shiftKey ? FINE_KEY_PIXELS : KEY_PIXELS);
      this.#moveToPixel(handle, plus(this.#context.camera.pixelOf(handle.at), step));
    } else if (['Enter', ' '].includes(event.key) && handle.successor) {
      this.#press(handle);
      this.#focus(handle.successor);
    } else if (event.key === 'Enter') {
      byId(handle.role === 'start' ? 'start-x' : 'handle-x').focus();
    } else if (['Delete', 'Backspace'].includes(event.key) && handle.removal) {
      this.apply(handle.removal);
      this.#focus('Vertex 1');
    } else {
      return;
    }
    event.preventDefault();
  }
}
