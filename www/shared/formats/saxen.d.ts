// As much of saxen as is used here. It ships no types.
declare module 'saxen' {
  export class Parser {
    on(
      event: 'openTag',
      listener: (name: string, read: () => Record<string, string>) => void,
    ): this;
    on(event: 'closeTag' | 'text' | 'cdata', listener: (text: string) => void): this;
    on(event: 'error' | 'warn', listener: () => void): this;
    write(xml: string): this;
    end(): void;
  }
}
