// Stands in for the WebCodecs types that Mediabunny asks for, which clash with TypeScript's own.
export {};
