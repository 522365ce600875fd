// What passes between the page and a worker. A job is a function of its input and of a `Job`.

export interface Job<News> {
  report(news: News, transfer?: Transferable[]): void;
  /** Lets other messages in. Resolves to whether the job is still wanted. */
  goesOn(): Promise<boolean>;
}

export interface Request {
  id: number;
  module:
    'article' | 'map' | 'own' | 'path' | 'pictures' | 'reader' | 'solver' | 'spectrum' | 'study';
  name: string;
  input: unknown;
}

export type Reply = { id: number } & (
  { news: unknown } | { result: unknown } | { refusal: string }
);
