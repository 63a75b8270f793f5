import { defineApp } from '@strata/app';
import { fullContext } from '@strata/testing';
import { injectable } from 'inversify';

@injectable()
class Tickets {
  private last = 0;

  next() {
    return ++this.last;
  }
}

const queueApp = defineApp({
  name: 'queue',
  controllers: [],
  application(bind) {
    bind(Tickets).toSelf();
  },
});

describe('tickets', () => {
  const app = fullContext(queueApp);

  it.each(['Monday', 'Tuesday'])('start at 1 on %s', () => {
    app.dirty();

    expect(app.get(Tickets).next()).toBe(1);
  });
});
