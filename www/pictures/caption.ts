// What the pictures show, in words that hold for the runs on screen.
import type { Device } from '../shared/engine.ts';
import { METHODS, methodOf, shortName } from '../shared/model/methods.ts';
import { runningRuns } from '../shared/model/runs.ts';
import { setMath } from '../shared/text/math.ts';
import { count, measurement, plainNumber } from '../shared/text/numbers.ts';
import { byId } from '../shared/ui/dom.ts';
import { imagingOf, isScan, photographOf } from './context.ts';
import type { PictureContext, PictureSession } from './context.ts';
import { aboutOf, isNoBlur } from './photograph/camera.ts';
import { scanAboutOf, scanOf } from './sinogram/scan.ts';

const BLURS: Partial<Record<Device['kind'], string>> = {
  gaussian: 'This picture was blurred',
  disc: 'This picture is out of focus',
  motion: 'The camera moved',
  psf: 'This picture was blurred',
};

function scanCaption(session: PictureSession): string {
  const { shape, dataShape } = session.lab.showing.pictureData;
  const [rays, pixels] = [dataShape.width * dataShape.height, shape.width * shape.height];
  if (rays >= pixels)
    return `${count(rays)} rays are taken of these ${count(pixels)} pixels. Choose fewer angles to leave the picture in doubt.`;
  const data = `${count(rays)} rays cannot fix ${count(pixels)} pixels, so many pictures fit alike.`;
  const runs = runningRuns(session).map(({ scenario }) => scenario);
  const methods = runs.map(methodOf);
  const plain = methods.find((method) => METHODS[method].weight === null);
  const pulling = methods.find((method) => METHODS[method].weight !== null);
  const keeps = `${plain && shortName(plain)} only fits the data, so it can keep what the rays miss of its start.`;
  if (plain && pulling)
    return `${data} ${keeps} ${shortName(pulling)} also pulls toward a small $φ$, which wears that away.`;
  if (plain) return `${data} ${keeps}`;
  return `${data} The regularizer $φ$ chooses: plain prefers faint pictures, smooth gentle ones, and edge-preserving flat patches.`;
}

function cameraCaption(session: PictureSession, through: Device): string {
  const { verdict, guess } = aboutOf(session);
  const advice = 'If it is grainy, or ripples beside edges, raise the noise or try a smaller blur.';
  if (JSON.stringify(through) === JSON.stringify(guess))
    return `The page estimates ${blurWords(through)}, and has undone that. ${advice}`;
  if (!isNoBlur(through))
    return `This undoes ${blurWords(through)}, as the dials are set. ${advice}`;
  if (verdict === 'sharp')
    return 'This picture looks sharp, so it is left as it is. You can set a blur by hand, or choose to blur it and then restore it.';
  return verdict === 'unexplained'
    ? 'No simple blur explains this picture, so it is left as it is. A shake may be curved, or the blur may vary from place to place.'
    : 'No blur is set, so the picture is left as it is.';
}

function blurWords(through: Device): string {
  if (through.kind === 'motion')
    return `a straight motion of ${through.length} pixels, at ${plainNumber(through.angle ?? 0)}°`;
  if (through.kind === 'disc')
    return `a blur out of focus, with a radius of ${through.radius} pixels`;
  return through.kind === 'gaussian'
    ? `a Gaussian blur of ${through.deviation} pixels`
    : 'the blur of your file';
}

function captionOf(session: PictureSession): string {
  const imaging = imagingOf(session);
  const [scan, about] = [scanOf(session), scanAboutOf(session)];
  if (scan && about)
    return `Your scan has ${count(scan.angles.length)} angles of ${count(scan.rays)} rays${about.binned > 1 ? `, each the mean of ${about.binned} in the file` : ''}. If edges look doubled, or trail into arcs, check the angles and move the axis. White stands for $x$ = ${measurement(session.lab.showing.pictureData.white)}.`;
  if (imaging?.camera) return cameraCaption(session, imaging.through);
  if (!imaging)
    return `These data came as numbers, so the true picture is not known. White stands for $x$ = ${measurement(session.lab.showing.pictureData.white)}.`;
  if (isScan(session)) return scanCaption(session);
  if (photographOf(session)?.isBlurred)
    return 'The blur and the noise are as you set them. Ripples beside edges suggest too large a blur, and grain suggests too low a noise level.';
  const blur = BLURS[imaging.through.kind] ?? '';
  return imaging.noise
    ? `${blur}, and noise was added. Fitting the data brings back the detail, but it magnifies the noise too, so the best picture need not be the closest fit.`
    : `${blur}, with no noise, so there is no discrepancy level to stop at. Add a little noise to see why a real picture needs one.`;
}

export function mountCaption({ session, playback }: PictureContext): void {
  let described: unknown;
  playback.frame.listen(() => {
    if (session.lab.isBehind || described === session.work) return;
    described = session.work;
    setMath(byId('caption'), captionOf(session));
  });
}
