import type { InputError } from '../../shared/engine.ts';

export const isAboutRegularizer = (error?: InputError): boolean =>
  error?.field.startsWith('regularizer') ?? false;

/** A typed φ is checked on D, and near the start. This leads into why it fails on new ones. */
export const UNSUITED = 'That change does not suit the typed φ, which';
