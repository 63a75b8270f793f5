import { onFirstUse } from '../core/on-first-use';

export type { OwnService } from './own-service';

export const ownService = onFirstUse(
  () => (require('./own-service') as typeof import('./own-service')).ownService,
);
export const whenListening = onFirstUse(
  () => (require('./when-listening') as typeof import('./when-listening')).whenListening,
);
