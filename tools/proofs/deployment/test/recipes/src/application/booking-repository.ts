export abstract class BookingRepository {
  abstract findUnpaidBefore(time: Date): Promise<{ id: string }[]>;
  abstract remove(id: string): Promise<void>;
}
