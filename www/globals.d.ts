/** The project's own HTML, with its mathematics typeset at build time. */
declare module '*.html?markup' {
  const html: string;
  export default html;
}

declare module '*.css';

declare module '*?url' {
  const address: string;
  export default address;
}

/** Defined in parts/head.html. */
declare function showFailure(cause: string): void;
