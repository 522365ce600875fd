/** Each finger goes from its first point to its second. */
export async function touch(lab, ...fingers) {
  const devtools = await lab.page.context().newCDPSession(lab.page);
  const send = (type, t) =>
    devtools.send('Input.dispatchTouchEvent', {
      type,
      touchPoints: (type === 'touchEnd' ? [] : fingers).map(([from, to], id) => ({
        id,
        x: from[0] + t * (to[0] - from[0]),
        y: from[1] + t * (to[1] - from[1]),
      })),
    });
  await send('touchStart', 0);
  for (const t of [0.25, 0.5, 0.75, 1]) await send('touchMove', t);
  await lab.settle();
  await send('touchEnd');
  await lab.settle();
}
