export interface CatalogueBook {
  book_id: string;
  title: string;
  author: string;
  page_count: number;
  isbn: string | null;
}

/** The page counts and ISBNs are made up. The ISBNs' check digits are right. */
export const CATALOGUE: readonly CatalogueBook[] = [
  book('bk-101', 'Sense and Sensibility', 'Jane Austen', 352, '9798000001011'),
  book('bk-102', 'Pride and Prejudice', 'Jane Austen', 279, '9798000001028'),
  book('bk-103', 'Mansfield Park', 'Jane Austen', 488, '9798000001035'),
  book('bk-104', 'Emma', 'Jane Austen', 474, '9798000001042'),
  book('bk-105', 'Northanger Abbey', 'Jane Austen', 251, null),
  book('bk-106', 'Persuasion', 'Jane Austen', 249, '9798000001066'),
  book('bk-107', 'Frankenstein', 'Mary Shelley', 280, '9798000001073'),
  book('bk-108', 'The Last Man', 'Mary Shelley', 479, '9798000001080'),
  book('bk-109', 'Jane Eyre', 'Charlotte Brontë', 532, '9798000001097'),
  book('bk-110', 'Villette', 'Charlotte Brontë', 573, null),
  book('bk-111', 'Germinal', 'Émile Zola', 592, '9798000001110'),
];

function book(id: string, title: string, author: string, pages: number, isbn: string | null): CatalogueBook {
  return { book_id: id, title, author, page_count: pages, isbn };
}
