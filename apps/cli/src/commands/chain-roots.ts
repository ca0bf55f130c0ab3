// Whose parameters `legwork explain` uses for a chain's options, which no preset has.
import { ConnectionError, HttpClient, HttpError } from '@legwork/client';
import { type ChainProduct, chainProducts, seriesNamed } from '@legwork/config';
import { type Parameters, parameterList, rootOf, rootsOf, withParameters } from '@legwork/rules';
import { running } from '../address-book.ts';

type Products = ReadonlyMap<string, Parameters>;

function rootsIn(products: Products): Set<string> {
  return new Set([...products].flatMap(([name, parameters]) => rootsOf(name, parameters)));
}

/** What a chain would make for the options among `symbols` whose roots `products` lack. */
export function missingProducts(symbols: readonly string[], products: Products): ChainProduct[] {
  const options = symbols.filter((symbol) => /^[A-Z\d]+\d{6}[CP]\d{8}$/.test(symbol));
  const series = options.map((symbol) => ({ ...seriesNamed(symbol), bid: undefined, offer: undefined }));
  return chainProducts(series, rootsIn(products));
}

async function productsAt(url: string): Promise<Products> {
  try {
    const products = await new HttpClient({ url }).get<{ name: string; parameters: Record<string, string> }[]>(
      '/products',
    );
    return new Map(products.map(({ name, parameters }) => [name, withParameters(parameterList(parameters))]));
  } catch (error) {
    if (error instanceof ConnectionError || error instanceof HttpError) return new Map();
    throw error;
  }
}

/** The address of a demo or a server that this user has running, and that has a product for every symbol. */
export async function venueWith(symbols: readonly string[]): Promise<string | undefined> {
  for (const { urls } of [...running('demo'), ...running('server')]) {
    const roots = rootsIn(await productsAt(urls.http));
    if (symbols.every((symbol) => roots.has(rootOf(symbol)))) return urls.http;
  }
  return undefined;
}
