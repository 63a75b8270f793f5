import { Database } from '@strata/persistence';
import { inject, injectable } from 'inversify';
import type { MigrationInterface, QueryRunner } from 'typeorm';
import type { BookingRepository } from '../application/booking-repository';

export class CreateBookings implements MigrationInterface {
  readonly name = 'CreateBookings1790000000000';

  async up(runner: QueryRunner): Promise<void> {
    await runner.query('CREATE TABLE bookings (id uuid PRIMARY KEY, pay_by timestamptz NOT NULL)');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE bookings');
  }
}

@injectable()
export class PostgresBookingRepository implements BookingRepository {
  constructor(@inject(Database) private readonly database: Database) {}

  findUnpaidBefore(time: Date): Promise<{ id: string }[]> {
    return this.database.manager.query('SELECT id FROM bookings WHERE pay_by < $1', [time]);
  }

  async remove(id: string): Promise<void> {
    await this.database.manager.query('DELETE FROM bookings WHERE id = $1', [id]);
  }
}
