import { behavesLikeAnAccountRepository } from './account-repository-contract';
import { InMemoryAccountRepository } from './in-memory-account-repository';

describe('InMemoryAccountRepository', () => {
  behavesLikeAnAccountRepository(() => new InMemoryAccountRepository());
});
