import { positionColumn } from '@strata/persistence';
import { Check, Column, Entity, Index, PrimaryColumn, Unique } from 'typeorm';

@Entity('books')
@Unique('books_isbn_unique', ['isbn'])
@Unique('books_catalogue_id_unique', ['catalogueId'])
@Check('books_page_count_range', 'page_count BETWEEN 1 AND 100000')
@Index('books_in_order', ['position'])
@Index('books_by_author', ['authorKey', 'position'])
export class BookRow {
  @PrimaryColumn('uuid')
  id!: string;

  @Column(positionColumn)
  position!: string;

  @Column('text')
  name!: string;

  @Column('text')
  author!: string;

  /** Made by the app, because what `lower()` does to "É" depends on the database's locale. */
  @Column('text', { name: 'author_key' })
  authorKey!: string;

  @Column('integer', { name: 'page_count' })
  pageCount!: number;

  @Column('text', { nullable: true })
  isbn!: string | null;

  @Column('text', { name: 'catalogue_id', nullable: true })
  catalogueId!: string | null;
}
