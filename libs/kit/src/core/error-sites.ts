// Jest shows the code at the top of an error's stack, and that should be the user's.
import { join } from 'node:path';

const IN_NODE = /[ (]node:|\(<anonymous>\)/;
const OURS = ['kit', 'testing'].map((lib) => join(__dirname, '../../..', lib, 'src'));

/** An error that points at the line where `site` was made, for a mistake that shows only later. */
export function errorAt(site: Error, message: string): Error {
  const frames = site.stack?.replace(/^.*\n/, '');
  return Object.assign(new Error(message), { stack: `Error: ${message}\n${frames}` });
}

/** Leaves out the kit's own frames, down to the code that called it. */
export function atCaller(error: Error): Error {
  const [head = '', ...frames] = (error.stack ?? '').split(/\n(?= +at )/);
  const caller = frames.findIndex(
    (frame) => !OURS.some((folder) => frame.includes(folder)) && !IN_NODE.test(frame),
  );
  return Object.assign(error, { stack: [head, ...frames.slice(Math.max(0, caller))].join('\n') });
}
