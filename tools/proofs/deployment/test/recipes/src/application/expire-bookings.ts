import { Clock, Logger, type Job } from '@strata/domain';
import { inject, injectable } from 'inversify';
import { BookingRepository } from './booking-repository';

@injectable()
export class ExpireBookings implements Job {
  constructor(
    @inject(BookingRepository) private readonly bookings: BookingRepository,
    @inject(Clock) private readonly clock: Clock,
    @inject(Logger) private readonly logger: Logger,
  ) {}

  async run(stopping: AbortSignal): Promise<void> {
    for (const booking of await this.bookings.findUnpaidBefore(this.clock.now())) {
      if (stopping.aborted) return;
      await this.bookings.remove(booking.id);
      this.logger.info({ bookingId: booking.id }, 'A booking expired');
    }
  }
}
