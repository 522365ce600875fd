// Single-key shortcuts, which give way to typing and to a focused control's own keys.

export function isTyping({ target }: KeyboardEvent): boolean {
  return (
    target instanceof Element &&
    target.matches('textarea, input:not([type=range], [type=checkbox])')
  );
}

function belongsToControl(event: KeyboardEvent): boolean {
  const { target, key } = event;
  if (!(target instanceof Element)) return false;
  if (isTyping(event) || target.closest('dialog, select')) return true;
  if (key === ' ') return target.matches('button, summary, [type=checkbox]');
  return key.startsWith('Arrow') && target.matches('input');
}

/** `keys` are values of `KeyboardEvent.key`, with letters in lower case. */
export function onKey(keys: string[], action: () => void): void {
  addEventListener('keydown', (event) => {
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey;
    if (!keys.includes(key) || !isPlain || event.defaultPrevented || belongsToControl(event))
      return;
    event.preventDefault();
    action();
  });
}

/** Gives a button its action, and its keys the same. */
export function command(button: HTMLElement, keys: string[], action: () => void): void {
  button.addEventListener('click', action);
  onKey(keys, action);
}
