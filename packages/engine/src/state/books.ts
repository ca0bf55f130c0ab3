import type { Book } from './book.ts';

/** Every listed book, by id, in the order of listing. */
export class Books {
  private readonly all = new Map<number, Book>();
  /** By the id's last bits. Ids are given out in turn, so few share a place, and this is quicker than the Map. */
  private places: (Book | undefined)[] = [undefined];

  get(id: number): Book | undefined {
    const book = this.places[this.placeOf(id)];
    return book !== undefined && book.id === id ? book : this.all.get(id);
  }

  values(): IterableIterator<Book> {
    return this.all.values();
  }

  add(book: Book): void {
    this.all.set(book.id, book);
    if (2 * this.all.size > this.places.length) {
      this.places = new Array<Book | undefined>(2 * this.places.length).fill(undefined);
      for (const each of this.all.values()) this.places[this.placeOf(each.id)] = each;
    } else this.places[this.placeOf(book.id)] = book;
  }

  remove(book: Book): void {
    this.all.delete(book.id);
    if (this.places[this.placeOf(book.id)] === book) this.places[this.placeOf(book.id)] = undefined;
  }

  private placeOf(id: number): number {
    return id & (this.places.length - 1);
  }
}
