export { relayTo, type Relay } from './relay';
export { stubServer, type StubServer } from './stub-server';
